import { execFile, spawn } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { text, type Text } from '../common/text';
import { brokenCompiler, type Compiler } from './compiler';
import { LIMITS, mebibytes } from './limits';

const WATCH_INTERVAL_MS = process.platform === 'linux' ? 50 : 500;

export interface ToolJob {
  compiler: Compiler;
  /** `-o` and `output` are added to them. */
  args: string[];
  folder: string;
  output: string;
  signal: AbortSignal | undefined;
}

export interface ToolResult {
  /** The output file; null if the tool failed. */
  bytes: Uint8Array | null;
  messages: string;
  /** Set when the tool hit a limit or crashed, so that its messages do not tell why it failed. */
  problem: Text | null;
}

const TOO_SLOW = text(
  `Compiling took more than ${LIMITS.toolSeconds} seconds. Look for a macro, template or .rept that expands without end.`,
  `La compilazione ha superato ${LIMITS.toolSeconds} secondi. Cerca una macro, un template o un .rept che si espande senza fine.`,
);
const TOO_HUNGRY = text(
  `Compiling took more than ${mebibytes(LIMITS.toolMemory)} of memory. Look for a macro, template or array that grows without end.`,
  `La compilazione ha superato ${mebibytes(LIMITS.toolMemory)} di memoria. Cerca una macro, un template o un array che cresce senza fine.`,
);
const TOO_LARGE = text(
  `The compiled code is larger than ${mebibytes(LIMITS.outputSize)}. Look for a huge array, .fill or .space.`,
  `Il codice compilato supera ${mebibytes(LIMITS.outputSize)}. Cerca un array, un .fill o uno .space enorme.`,
);
const TOO_MANY_ERRORS = text('Compiling stopped after too many errors.', 'La compilazione si è fermata dopo troppi errori.');
const CRASHED = text(
  'The compiler crashed on this file. Look for very deep nesting, or undo the last change.',
  'Il compilatore è andato in crash su questo file. Cerca un annidamento molto profondo, o annulla l\'ultima modifica.',
);

let freeCores = availableParallelism();
const waiting: (() => void)[] = [];

/** Runs clang or lld within the limits, one to a core. */
export async function runTool(job: ToolJob): Promise<ToolResult> {
  if (freeCores > 0) freeCores--;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    job.signal?.throwIfAborted();
    const result = await supervise(job);
    job.signal?.throwIfAborted();
    return result;
  } finally {
    const next = waiting.shift();
    if (next) next();
    else freeCores++;
  }
}

function supervise({ compiler, args, folder, output, signal }: ToolJob): Promise<ToolResult> {
  return new Promise((resolve, reject) => {
    // An empty environment: the tools take options and search paths from it.
    const child = spawn(compiler.path, [...args, '-o', output], {
      cwd: folder,
      env: {},
      stdio: ['ignore', 'ignore', 'pipe'],
      windowsHide: true,
    });
    const outputPath = join(folder, output);
    const deadline = performance.now() + LIMITS.toolSeconds * 1000;
    const chunks: Buffer[] = [];
    let messageSize = 0;
    let problem: Text | null = null;
    let spawnError: NodeJS.ErrnoException | null = null;

    const kill = (): void => void child.kill('SIGKILL');
    const stop = (reason: Text): void => {
      problem ??= reason;
      kill();
    };
    const watch = setInterval(() => {
      if (performance.now() > deadline) stop(TOO_SLOW);
      if (sizeOf(outputPath) > LIMITS.outputSize) stop(TOO_LARGE);
      void residentBytes(child.pid).then((bytes) => bytes > LIMITS.toolMemory && stop(TOO_HUNGRY));
    }, WATCH_INTERVAL_MS);
    signal?.addEventListener('abort', kill);

    child.stderr?.on('data', (chunk: Buffer) => {
      if (messageSize < LIMITS.messageSize) chunks.push(chunk);
      else if (chunk.includes('error: ')) stop(TOO_MANY_ERRORS);
      messageSize += chunk.length;
    });
    child.on('error', (error) => (spawnError = error));
    child.on('close', (status) => {
      clearInterval(watch);
      signal?.removeEventListener('abort', kill);
      if (spawnError) return reject(brokenCompiler(compiler.path, spawnError.code ?? spawnError.message));
      if (sizeOf(outputPath) > LIMITS.outputSize) problem ??= TOO_LARGE;
      if (status !== 0 && status !== 1) problem ??= CRASHED;
      try {
        const bytes = status === 0 && !problem ? new Uint8Array(readFileSync(outputPath)) : null;
        resolve({ bytes, messages: Buffer.concat(chunks).toString(), problem });
      } catch {
        reject(brokenCompiler(compiler.path, 'no output'));
      }
    });
  });
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

/** Node cannot set a child's memory limit, so it is watched instead. 0 if the process has gone. */
async function residentBytes(pid: number | undefined): Promise<number> {
  const run = promisify(execFile);
  try {
    if (process.platform === 'linux') return 1024 * Number(/VmRSS:\s*(\d+)/.exec(await readFile(`/proc/${pid}/status`, 'utf8'))?.[1]);
    if (process.platform !== 'win32') return 1024 * Number((await run('/bin/ps', ['-o', 'rss=', '-p', String(pid)])).stdout);
    const tasklist = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'tasklist.exe');
    const { stdout } = await run(tasklist, ['/fi', `PID eq ${pid}`, '/fo', 'csv', '/nh'], { windowsHide: true });
    return 1024 * Number(/"([^"]*)"\s*$/.exec(stdout)?.[1].replace(/\D/g, ''));
  } catch {
    return 0;
  }
}
