// What the machine can do without us. Every ratio is to one of these, taken just before or alongside its measure.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findExercise } from '../../core/exercises/catalog';
import { builtInProject } from '../../core/exercises/project';
import { findCompiler } from '../../core/toolchain/compiler';
import { CPP_FLAGS, LINKER_FLAGS } from '../../core/toolchain/flags';
import { medianTime } from './measure.ts';
import { computation } from './programs.ts';
import { EXERCISE, type Studio } from './studio.ts';

function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

function compileAndLink(cwd: string, source: string, compileFlags: string[], linkFlags: string[]): void {
  const zig = findCompiler().path;
  execFileSync(zig, ['clang', '-cc1', ...CPP_FLAGS, '-w', ...compileFlags, source, '-o', 'bare.o'], { cwd, env: {} });
  execFileSync(zig, ['ld.lld', ...LINKER_FLAGS, ...linkFlags, 'bare.o', '-o', 'bare'], { cwd, env: {} });
}

export function nodeStart(studio: Studio): Promise<number> {
  writeFiles(studio.folder, { 'empty.cjs': '' });
  return medianTime(21, () => studio.node(['empty.cjs']));
}

/** One clang process on the workspace's io.cpp, with our flags and headers, and one lld process on its object. */
export function clangAndLld(studio: Studio, workspace: string): Promise<number> {
  const sources = ['io/io.cpp', 'io/io.s'].map((file) => [file, fs.readFileSync(path.join(workspace, file), 'utf8')]);
  const { files, modules } = builtInProject(findExercise(EXERCISE), Object.fromEntries(sources)).request;
  const { includeDirs, preincludes, defines } = modules.find((module) => module.sources.includes('io/io.cpp'))!;
  const flags = [
    ...includeDirs.map((folder) => `-I${folder}`),
    ...preincludes.flatMap((header) => ['-include', header]),
    ...Object.entries(defines).map(([name, value]) => `-D${name}=${value}`),
  ];
  const folder = path.join(studio.folder, 'bare');
  writeFiles(folder, files);
  const keepAll = ['--no-gc-sections', '--unresolved-symbols=ignore-all', '--entry=0'];
  return medianTime(11, () => compileAndLink(folder, 'io/io.cpp', flags, keepAll));
}

/** Milliseconds per round of the guest's computation, compiled alike and run by the host. Null unless that is x86-64 Linux. */
export async function nativeRound(studio: Studio): Promise<number | null> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return null;
  const rounds = 30_000_000;
  const folder = path.join(studio.folder, 'native');
  const start = 'extern "C" void _start() { compute(); asm("syscall" : : "a"(60), "D"(0)); }';
  writeFiles(folder, { 'loop.cpp': computation(rounds) + start });
  compileAndLink(folder, 'loop.cpp', [], []);
  return (await medianTime(3, () => execFileSync(path.join(folder, 'bare')))) / rounds;
}
