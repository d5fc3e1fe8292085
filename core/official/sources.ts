import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import { LIMITS } from '../toolchain/limits';
import { MAX_TEXT_BYTES, readTextFile } from '../workspace/text-file';

const SOURCE_FOLDERS = ['io', 'include', 'utente', 'utente/include', 'utente/prog'];
const SOURCE_NAME = /^(?![.#])(.+\.(cpp|h|hpp|s|inc|in)|messages)$/i;
/** `es2.out.0` is the name from v6 on. */
const EXPECTED_OUTPUT_NAMES = ['es2.out', 'es2.out.0'];
const MAX_WRAPPERS = 4;

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function isKernelFolder(folder: string): boolean {
  const marks = ['io', 'utente', 'include/costanti.h'];
  return marks.every((name) => fs.existsSync(join(folder, name))) && !fs.existsSync(join(folder, 'celab.json'));
}

/** The `nucleo` folder at or below `path`, past the wrappers that unzipping adds. */
export function findRoot(path: string): string | null {
  let folder = path;
  for (let depth = 0; depth <= MAX_WRAPPERS; depth++) {
    if (isKernelFolder(folder)) return folder;
    const parent = folder;
    const inner = namesIn(parent).filter((name) => !/^(\.|__MACOSX$)/.test(name) && namesIn(join(parent, name)).length > 0);
    const next = inner.find((name) => name === 'es2' || name === 'nucleo') ?? (inner.length === 1 ? inner[0] : null);
    if (next === null || fs.existsSync(join(parent, 'celab.json'))) return null;
    folder = join(parent, next);
  }
  return null;
}

/** A link could otherwise bring any file of this computer into the compiler's messages. */
function isFileWithin(folder: string, path: string): boolean {
  try {
    const inner = relative(fs.realpathSync(folder), fs.realpathSync(path));
    return inner.split(sep)[0] !== '..' && !isAbsolute(inner) && fs.statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path on disk of each source in some of the root's folders, by key. `io.S` has the key `io.s`. */
export function listSources(root: string, folders: string[] = SOURCE_FOLDERS): Map<string, string> {
  const paths = new Map<string, string>();
  for (const folder of folders) {
    for (const name of namesIn(join(root, folder)).filter((item) => SOURCE_NAME.test(item))) {
      const path = join(root, folder, name);
      if (isFileWithin(root, path)) paths.set(`${folder}/${name.replace(/\.S$/, '.s')}`, path);
    }
  }
  const size = [...paths.values()].reduce((sum, path) => sum + fs.statSync(path).size, 0);
  if (paths.size <= LIMITS.files && size <= LIMITS.totalSize) return paths;
  throw new InputError(
    text(`${root} holds far more source code than an exam does.`, `${root} contiene molto più codice sorgente di un esame.`),
  );
}

export function readSources(paths: ReadonlyMap<string, string>): Record<string, string> {
  return Object.fromEntries([...paths].map(([key, path]) => [key, readTextFile(path).text]));
}

export function readBuildOptions(root: string): string {
  const path = join(root, 'conf', 'conf.mk');
  return isFileWithin(root, path) ? readTextFile(path).text : '';
}

/** An empty file counts as none: the course publishes such placeholders. */
export function findExpectedOutput(folder: string): string | null {
  const paths = EXPECTED_OUTPUT_NAMES.map((name) => join(folder, name)).filter((path) => isFileWithin(folder, path));
  return paths.find((path) => fs.statSync(path).size > 0 && fs.statSync(path).size <= MAX_TEXT_BYTES) ?? null;
}

/** The expected output lies beside `es2`, unless the student has moved it further in. */
export function readExpectedOutput(root: string): string[] | null {
  const folders = [root];
  while (/^(nucleo|es2)$/.test(basename(folders[folders.length - 1]))) folders.push(dirname(folders[folders.length - 1]));
  const path = folders.map(findExpectedOutput).find((found) => found !== null);
  const output = path ? readTextFile(path).text.trimEnd() : '';
  return output === '' ? null : output.split('\n');
}
