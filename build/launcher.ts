#!/usr/bin/env node
// The `celab` command. better-sqlite3 crashes a Node without N-API 10, so there it restarts on the Node installed beside it.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';

const load = Module.createRequire(import.meta.filename);
const BAD_USAGE = 3;

function bundledNode(): string | null {
  try {
    const manifest = load.resolve('node/package.json');
    const binary = path.join(path.dirname(manifest), (load(manifest) as { bin: { node: string } }).bin.node);
    return fs.existsSync(binary) ? binary : null;
  } catch {
    return null;
  }
}

function refuse(): void {
  console.error(`celab needs Node 22.14 or later, and this is Node ${process.versions.node}.`);
  console.error('Upgrade Node, or reinstall celab with its optional dependencies and install scripts, which bring a newer one.');
  process.exitCode = BAD_USAGE;
}

function relaunch(node: string): void {
  const child = spawn(node, [import.meta.filename, ...process.argv.slice(2)], { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('error', refuse);
  child.on('exit', (code, signal) => {
    for (const forwarded of signals) process.removeAllListeners(forwarded);
    if (signal) process.kill(process.pid, signal);
    else process.exitCode = code ?? 1;
  });
}

function run(): void {
  // The channel to a relaunching parent closes when that is killed outright; a server must not outlive it.
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel?.unref();
  Module.enableCompileCache();
  load('./cli.cjs');
}

if (Number(process.versions.napi) >= 10) {
  run();
} else {
  const node = bundledNode();
  if (node) relaunch(node);
  else refuse();
}
