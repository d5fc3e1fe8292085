// npm run bench [-- SECTION...]: builds, finds Electron and a display, and runs main.ts.
import { runnerImport } from 'vite';
import { root } from '../paths.ts';
import { buildAll, run } from '../setup/commands.ts';
import { adoptTestRuntime, electronForTests, withDisplay } from '../setup/electron.ts';

const MEASURE = '--measure';
const args = process.argv.slice(2);

if (args[0] === MEASURE) {
  // Through Vite, because the bench takes its exercise and compiler flags from core.
  const { module } = await runnerImport<typeof import('./main.ts')>('/build/bench/main.ts', { root, logLevel: 'warn' });
  await module.bench(args.slice(1));
} else {
  await buildAll();
  adoptTestRuntime();
  const electron = electronForTests();
  if ('problem' in electron) console.error(`The window cannot be measured: ${electron.problem}.`);
  const [program, ...rest] = withDisplay([process.execPath, import.meta.filename, MEASURE, ...args]);
  process.exitCode = await run(program, rest, { CELAB_ELECTRON: 'executable' in electron ? electron.executable : undefined });
}
