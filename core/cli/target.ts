import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import type { Program } from '../common/program';
import type { Diagnostic } from '../common/results';
import { preloadDecoder } from '../cpu/cpu';
import type { Exercise } from '../exercises/exercise';
import { buildProgram } from '../exercises/project';
import type { SessionWriter } from '../session/writer';
import { isZip, openFolder, openZip, type Folder } from '../workspace/folder';
import type { Listing } from './print-source';

export interface Built {
  exercise: Exercise;
  program: Program | null;
  diagnostics: Diagnostic[];
  listing: Listing;
}

/** Lends `use` the folder that an operand names. A zip is unpacked into a scratch folder, for that long only. */
export async function withFolder<Result>(operand: string, use: (folder: Folder) => Promise<Result>): Promise<Result> {
  if (!isZip(operand)) return use(await openFolder(operand));
  const scratch = fs.mkdtempSync(join(tmpdir(), 'celab-zip-'));
  try {
    return await use(await openZip(operand, join(scratch, 'exam')));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

async function build(operand: string, folder: Folder): Promise<Built> {
  const project = await folder.project(folder.sources());
  // The decoder loads while the compiler runs.
  const preload = setImmediate(preloadDecoder);
  const { program, diagnostics } = await buildProgram(project);
  clearImmediate(preload);
  // Paths continue the operand as it was typed, so that an editor can follow them.
  const paths = isZip(operand) ? [] : Object.entries(folder.paths());
  const shown = Object.fromEntries(paths.map(([key, path]) => [key, join(operand, relative(resolve(operand), path))]));
  return {
    exercise: project.exercise,
    program,
    diagnostics,
    listing: { sources: { ...project.request.files, ...program?.sources }, shown },
  };
}

export function buildFolder(operand: string): Promise<Built> {
  return withFolder(operand, (folder) => build(operand, folder));
}

/** Fails now, and not after a long check, if a file could not be written there. */
export function checkWritable(path: string): void {
  fs.accessSync(fs.existsSync(path) ? path : dirname(resolve(path)), fs.constants.W_OK);
}

export async function checkSavePath(path: string | undefined): Promise<void> {
  if (path === undefined) return;
  checkWritable(path);
  (await import('../session/file')).checkReplaceable(resolve(path));
}

export async function openWriter(path: string, program: Program): Promise<SessionWriter> {
  const { SessionWriter } = await import('../session/writer');
  return new SessionWriter(resolve(path), program);
}
