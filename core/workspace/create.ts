import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import { isSourceKey, notEditable } from './layout';
import { MANIFEST, manifestText } from './manifest';
import { checkTextSize } from './text-file';

/** Hidden entries, such as `.git`, are nobody's work and are never written to. */
export function isVacant(path: string): boolean {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  return !stats || (stats.isDirectory() && fs.readdirSync(path).every((name) => name.startsWith('.')));
}

/** The first of `name`, `name-2`, `name-3`... in `parent` that `accept` takes. */
export function numberedPath(parent: string, name: string, accept: (path: string) => boolean): string {
  for (let number = 1; ; number++) {
    const path = join(parent, number === 1 ? name : `${name}-${number}`);
    if (accept(path)) return path;
  }
}

/** The manifest goes last, so that a folder left half made is never taken for a workspace. */
export function createWorkspace(root: string, exercise: string, sources: Record<string, string>): void {
  for (const [key, source] of Object.entries(sources)) {
    if (!isSourceKey(key)) throw notEditable(key);
    checkTextSize(key, Buffer.byteLength(source));
  }
  if (!isVacant(root)) {
    throw new InputError(
      text(
        `${root} already exists and is not an empty folder, so nothing was written. Choose a new folder.`,
        `${root} esiste già e non è una cartella vuota, quindi non è stato scritto nulla. Scegli una cartella nuova.`,
      ),
    );
  }
  for (const [key, content] of [...Object.entries(sources), [MANIFEST, manifestText(exercise)]]) {
    const path = join(root, key);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, content, { flag: 'wx', flush: true });
  }
}
