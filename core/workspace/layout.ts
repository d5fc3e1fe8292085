import fs from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '../common/errors';
import { text } from '../common/text';

const DRIVER_FILES = ['io/io.cpp', 'io/io.s'];
export const OWN_PROGRAM = 'utente/utente.cpp';

const SOURCE_FOLDERS = ['io', 'include', 'utente'];
/** What a source might include. Editors' backups and copies such as `io (1).cpp` do not match. */
const INCLUDABLE = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .+-]*\.(h|hh|hpp|hxx|inc|inl|def|mac|cpp|s)$/iu;
const MAX_DEPTH = 4;
const MAX_FILES = 200;
const MAX_ENTRIES = 10_000;

/** Refuses a path that a symbolic link leads out of the workspace. The file itself need not exist. */
export function checkInside(root: string, path: string): void {
  let existing = path;
  while (!fs.existsSync(existing) && existing !== root) existing = dirname(existing);
  const way = relative(fs.realpathSync(root), fs.realpathSync(existing));
  if (way.split(sep)[0] !== '..' && !isAbsolute(way)) return;
  throw new InputError(
    text(
      `${path} is a link to something outside the workspace. Put a copy of the file there instead.`,
      `${path} è un collegamento a qualcosa fuori dalla cartella di lavoro. Metti al suo posto una copia del file.`,
    ),
  );
}

function listSources(root: string): string[] {
  const keys: string[] = [];
  let visited = 0;
  const visit = (parts: string[]): void => {
    for (const entry of fs.readdirSync(join(root, ...parts), { withFileTypes: true })) {
      const place = [...parts, entry.name];
      const wanted = SOURCE_FOLDERS.includes(place[0]) && !entry.name.startsWith('.') && place.length < MAX_DEPTH;
      if (entry.isDirectory() && wanted) visit(place);
      else if (!entry.isDirectory() && INCLUDABLE.test(entry.name)) keys.push(place.join('/'));
      if (++visited > MAX_ENTRIES || keys.length > MAX_FILES) {
        throw new InputError(
          text(
            `${root} holds too many files: the limit is ${MAX_FILES} sources among ${MAX_ENTRIES} entries.`,
            `${root} contiene troppi file: il limite è di ${MAX_FILES} sorgenti su ${MAX_ENTRIES} voci.`,
          ),
        );
      }
    }
  };
  visit([]);
  return keys.sort();
}

/** Where each source is, by key. The driver's two files come first and are listed even if they are missing. */
export function locateSources(root: string): Record<string, string> {
  const names = new Map(DRIVER_FILES.map((key) => [key, key]));
  const found = listSources(root);
  for (const name of found) {
    const standard = [...DRIVER_FILES, OWN_PROGRAM].find((key) => key === name.toLowerCase());
    if (standard && standard !== name && found.includes(standard)) {
      throw new InputError(
        text(
          `${root} has both ${standard} and ${name}. Keep only the one that you mean.`,
          `${root} contiene sia ${standard} sia ${name}. Tieni solo quello giusto.`,
        ),
      );
    }
    names.set(standard ?? name, name);
  }
  return Object.fromEntries([...names].map(([key, name]) => [key, join(root, name)]));
}

/** Whether a workspace would find a file saved under this key. */
export function isSourceKey(key: string): boolean {
  const folders = key.split('/');
  const name = folders.pop()!;
  const placed = folders.length === 0 || (SOURCE_FOLDERS.includes(folders[0]) && folders.length < MAX_DEPTH);
  return placed && folders.every((folder) => /^[^.\\:\0][^\\:\0]*$/.test(folder)) && INCLUDABLE.test(name);
}

export function notEditable(key: string): InputError {
  return new InputError(text(`${key} is not a file that can be edited here.`, `${key} non è un file modificabile qui.`));
}
