import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../paths.ts';

/** Runs a program on our terminal, passing on a request to stop, and gives its exit status. */
export function run(program: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<number> {
  const child = spawn(program, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } });
  const signals = ['SIGINT', 'SIGTERM'] as const;
  let interrupted = false;
  const forward = (signal: NodeJS.Signals): void => {
    interrupted = true;
    child.kill(signal);
  };
  for (const signal of signals) process.on(signal, forward);
  return new Promise((resolve) => {
    child.on('error', (error) => console.error(error.message));
    child.on('close', (status) => {
      for (const signal of signals) process.off(signal, forward);
      if (interrupted) process.exit(status ?? 130);
      resolve(status ?? 1);
    });
  });
}

async function runOrExit(program: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<void> {
  const status = await run(program, args, env);
  if (status !== 0) process.exit(status);
}

export function buildAll(): Promise<void> {
  return runOrExit(process.execPath, ['build/build.ts']);
}

/** Runs a program quietly, for at most ten minutes. Gives what it printed, or null if it failed. */
export function attempt(program: string, args: string[], stderr: 'ignore' | 'inherit' = 'ignore'): string | null {
  const result = spawnSync(program, args, { cwd: root, encoding: 'utf8', stdio: ['ignore', 'pipe', stderr], timeout: 600_000 });
  return result.status === 0 ? result.stdout : null;
}

export function onPath(name: string): string | null {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.join(folder, name)).find((file) => fs.existsSync(file)) ?? null;
}
