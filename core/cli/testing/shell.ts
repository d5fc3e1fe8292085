import fs from 'node:fs';
import { join } from 'node:path';
import { EXERCISE, SOLUTIONS } from '../../lab/testing/drivers';
import { scratchFolder } from '../../session/testing/scratch';
import { runCli } from '../cli';

export function capture(isTTY = false) {
  const stream = {
    isTTY,
    text: '',
    write(chunk: string, written?: () => void) {
      stream.text += chunk;
      written?.();
    },
  };
  return stream;
}

/** Runs a command line in this process, in English unless it says otherwise. */
export async function celab(...args: string[]) {
  const [stdout, stderr] = [capture(), capture()];
  const status = await runCli(['--lang', 'en', ...args], stdout, stderr);
  return { status, out: stdout.text, err: stderr.text };
}

export async function workspaceWith(driver?: keyof typeof SOLUTIONS) {
  const home = scratchFolder();
  const [folder, solution] = [join(home, "l'esame"), join(home, 'sol-es2.txt')];
  if (driver) fs.writeFileSync(solution, SOLUTIONS[driver]);
  const { status, err } = await celab('new', EXERCISE, folder, ...(driver ? ['--solution', solution] : []));
  if (status !== 0) throw new Error(err);
  return { home, folder, cpp: join(folder, 'io', 'io.cpp'), session: join(home, 'run.celab') };
}
