// npm run screenshots: retakes docs/images in real Electron, from the last build.
import { defineConfig } from '@playwright/test';
import tests from '../../../playwright.config.ts';

export default defineConfig({
  ...tests,
  testDir: '.',
  outputDir: '../../../test-results/screenshots',
  projects: [{ name: 'screenshots', testMatch: 'guide.ts' }],
});
