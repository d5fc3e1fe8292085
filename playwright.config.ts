// Run through `npm run e2e`, which finds Electron and a browser and names them in the environment.
import path from 'node:path';
import { defineConfig } from '@playwright/test';
import { dist } from './build/paths.ts';
import type { Options } from './e2e/support/fixture.ts';

const inElectron = [
  { name: 'electron', testMatch: ['journeys/**/*.spec.ts', 'desktop/*.spec.ts'], use: { host: 'electron' as const } },
  ...(process.env.CELAB_TEST_PACKAGES ? [{ name: 'packages', testMatch: 'desktop/packages/*.spec.ts', timeout: 900_000 }] : []),
];

export default defineConfig<Options>({
  testDir: 'e2e',
  outputDir: path.join('test-results', path.basename(dist)),
  timeout: 180_000,
  expect: { timeout: 30_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    ...(process.env.CELAB_ELECTRON ? inElectron : []),
    { name: 'browser', testMatch: ['journeys/**/*.spec.ts', 'cli/**/*.spec.ts'], grepInvert: /@electron/, use: { host: 'browser' } },
  ],
});
