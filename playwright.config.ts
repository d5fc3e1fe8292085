// Run through `npm run e2e`, which finds Electron and a browser and names them in the environment.
import path from 'node:path';
import { defineConfig } from '@playwright/test';
import { dist } from './build/paths.ts';
import type { Options } from './e2e/support/fixture.ts';

const electron = { name: 'electron', testMatch: ['journeys/**/*.spec.ts', 'desktop/*.spec.ts'] };
const browser = { name: 'browser', testMatch: ['journeys/**/*.spec.ts', 'cli/**/*.spec.ts'], grepInvert: /@electron/ };
// These take minutes and need root or the registry, so .ci/run asks for them and `npm test` does not.
const packages = [
  { name: 'package', testMatch: 'desktop/packages/app.spec.ts' },
  { name: 'installs', testMatch: 'desktop/packages/installs.spec.ts', timeout: 900_000 },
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
    ...(process.env.CELAB_ELECTRON ? [electron] : []),
    { ...browser, use: { host: 'browser' } },
    ...(process.env.CELAB_TEST_PACKAGES ? packages : []),
  ],
});
