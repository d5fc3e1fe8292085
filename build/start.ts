// npm start: builds, then opens the desktop app or, failing that, serves the workbench to a browser.
import path from 'node:path';
import { dist } from './paths.ts';
import { buildAll, run } from './setup/commands.ts';
import { findElectron, hasDisplay } from './setup/electron.ts';

/** An Electron that fails sooner than this never showed a window: a library is missing, or its sandbox is refused. */
const STARTUP_MS = 10_000;

async function serveInstead(reason: string): Promise<number> {
  console.log(`${reason}, so the workbench is served to your browser instead. Its address follows; Ctrl+C stops it.`);
  return run(process.execPath, [path.join(dist, 'celab.cjs'), 'serve', ...(hasDisplay() ? ['--open'] : [])]);
}

async function start(): Promise<number> {
  await buildAll();
  if (!hasDisplay()) return serveInstead('There is no display');
  console.log('Opening CE Lab. The first time, Electron is downloaded.');
  const electron = findElectron();
  if (!electron) return serveInstead('Electron could not be downloaded');

  // Chromium refuses to run its sandbox as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const started = Date.now();
  // VS Code sets ELECTRON_RUN_AS_NODE in some of its terminals.
  const args = [...switches, path.join(dist, 'main.cjs'), ...process.argv.slice(2)];
  const status = await run(electron, args, { ELECTRON_RUN_AS_NODE: undefined });
  return status !== 0 && Date.now() - started < STARTUP_MS ? serveInstead('Electron could not start here') : status;
}

process.exitCode = await start();
