import { resolve } from 'node:path';
import { InputError } from '../common/errors';
import type { Era } from '../common/program';
import { text } from '../common/text';
import type { Exercise } from '../exercises/exercise';
import { eraOf, recognise } from './recognise';
import { findRoot, listSources, readBuildOptions, readExpectedOutput, readSources } from './sources';

const EDITABLE = ['io/io.cpp', 'io/io.s'];

/** An exam as the course publishes it, read at one moment. */
export interface OfficialFolder {
  /** The `nucleo` folder. */
  root: string;
  exercise: Exercise;
  era: Era;
  /** The text of every source in `io/`, `include/` and `utente/`, by path from the root. */
  files: Record<string, string>;
  /** Where on disk the files that the student completes are, by their key in `files`. */
  editable: Record<string, string>;
  /** The lines of `es2.out`, if the folder comes with it. */
  expectedOutput: string[] | null;
  /** Whether its build options make the kernel hand out every other frame. */
  skipsFrames: boolean;
}

/**
 * Takes `nucleo`, `es2` or their parent. Returns null if `path` is nothing like an exam folder, and throws an InputError
 * that names the exam if it is one that cannot run here. Only reads.
 */
export function openOfficial(path: string): OfficialFolder | null {
  const root = findRoot(resolve(path));
  if (root === null) return null;
  const paths = listSources(root);
  const files = readSources(paths);
  const exercise = recognise(root, files, () => readSources(listSources(root, ['sistema'])));
  const editable = Object.fromEntries(EDITABLE.map((key) => [key, paths.get(key) ?? missing(root, key)]));
  const skipsFrames = /-DN_STEP=[2-9]/.test(readBuildOptions(root));
  return { root, exercise, era: eraOf(files), files, editable, expectedOutput: readExpectedOutput(root), skipsFrames };
}

function missing(root: string, key: string): never {
  throw new InputError(
    text(
      `${key} is missing from ${root}, or is a link to a file outside it. Unpack the exam again.`,
      `${key} manca in ${root}, o è un collegamento a un file esterno. Estrai di nuovo l'esame.`,
    ),
  );
}
