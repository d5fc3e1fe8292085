// npm run e2e [-- PLAYWRIGHT ARGUMENTS]: finds Electron, a display and a browser, then runs Playwright on the built bundles.
import { findBrowser } from './setup/browser.ts';
import { run } from './setup/commands.ts';
import { adoptTestRuntime, electronForTests, withDisplay } from './setup/electron.ts';

adoptTestRuntime();
const electron = electronForTests();
const notice = 'problem' in electron ? `THE ELECTRON TESTS DID NOT RUN: ${electron.problem}.` : null;
if (notice && process.env.CELAB_REQUIRE_ELECTRON) {
  console.error(notice);
  process.exit(1);
}

const browser = findBrowser();
if (!browser) {
  console.error('No Chromium was found or could be installed. Install Chromium or Chrome, or set CELAB_BROWSER to its path.');
  process.exit(1);
}

const playwright = [process.execPath, 'node_modules/@playwright/test/cli.js', 'test', ...process.argv.slice(2)];
const [program, ...args] = withDisplay(playwright);
process.exitCode = await run(program, args, {
  CELAB_BROWSER: browser,
  CELAB_ELECTRON: 'executable' in electron ? electron.executable : undefined,
  ELECTRON_RUN_AS_NODE: undefined,
});
if (notice) console.log(`\n${notice} The journeys ran in Chromium only, through celab serve.`);
