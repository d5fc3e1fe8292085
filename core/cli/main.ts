import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { runCli } from './cli';
import { EXIT } from './exit';

/** A reader that has had enough, as `head` does, is no error: the command goes on to its verdict. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE') return;
  console.error(`celab: ${error.message}`);
  process.exit(EXIT.error);
}

/** A search keeps little but makes much garbage, which V8 would let pile up to twice the memory of a default check. */
function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=50');
  setFlagsFromString('--semi-space-growth-factor=1');
}

if (isMainThread) {
  if (process.argv[2] === 'check') keepHeapSmall();
  process.stdout.on('error', onOutputError);
  process.stderr.on('error', () => undefined);
  void runCli(process.argv.slice(2), process.stdout, process.stderr).then((status) => (process.exitCode = status));
} else {
  // A check of many folders starts this same file on every core.
  void import('./batch').then(({ serveBatch }) => serveBatch());
}
