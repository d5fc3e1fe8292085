import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import { findExpectedOutput } from './sources';

/** An exam is under 100 files and 1 MiB, but students also zip folders that hold a built kernel and its 80 MiB swap image. */
const MAX_ZIP_MIB = 64;
const MAX_UNPACKED_MIB = 128;
const MAX_ENTRIES = 5000;
const MIB = 1 << 20;
/** Data is inflated in pieces, so that an entry that lies about its size is caught before it fills the memory. */
const PIECE_SIZE = 16 * 1024;
/** Absolute, climbing, or with a meaning of its own on Windows. */
const UNSAFE_NAME = /^\/|(^|\/)\.\.[. ]*(\/|$)|[:\p{Cc}]|(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.|\/|$)/iu;

function refusal(zipPath: string, en: string, it: string): InputError {
  return new InputError(text(`${zipPath} was not unpacked: ${en}.`, `${zipPath} non è stato estratto: ${it}.`));
}

/** Unpacks into `destination`, which must be new or empty, and returns its absolute path. A refused zip leaves nothing behind. */
export function unpackZip(zipPath: string, destination: string): string {
  const folder = resolve(destination);
  const existed = fs.existsSync(folder);
  if (existed && (!fs.statSync(folder).isDirectory() || fs.readdirSync(folder).length > 0)) {
    throw refusal(zipPath, `${folder} already exists`, `${folder} esiste già`);
  }
  const files = readZip(zipPath);
  // The course publishes the expected output beside its zip, not inside.
  const expected = basename(zipPath) === 'es2.zip' ? findExpectedOutput(dirname(zipPath)) : null;
  if (expected && !files.has(basename(expected))) files.set(basename(expected), fs.readFileSync(expected));
  try {
    fs.mkdirSync(folder, { recursive: true });
    for (const [name, content] of files) writeEntry(join(folder, name), content);
  } catch (error) {
    if (fs.existsSync(folder)) fs.rmSync(folder, { recursive: true, force: true });
    if (existed) fs.mkdirSync(folder);
    const code = (error as NodeJS.ErrnoException).code ?? String(error);
    throw refusal(
      zipPath,
      `its files cannot be written in ${folder} (${code})`,
      `i suoi file non si possono scrivere in ${folder} (${code})`,
    );
  }
  return folder;
}

/** Every entry becomes a plain file, so a link in the zip leads nowhere. */
function writeEntry(path: string, content: Buffer): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, content, { flag: 'wx', mode: content.toString('latin1', 0, 2) === '#!' ? 0o777 : 0o666 });
}

function readZip(zipPath: string): Map<string, Buffer> {
  const stats = fs.statSync(zipPath, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw refusal(zipPath, 'there is no such file', 'il file non esiste');
  if (stats.size > MAX_ZIP_MIB * MIB) throw refusal(zipPath, `it is larger than ${MAX_ZIP_MIB} MiB`, `supera ${MAX_ZIP_MIB} MiB`);
  const bytes = fs.readFileSync(zipPath);
  try {
    const files = inflate(bytes, listEntries(zipPath, bytes));
    const wanted = [...files].map(([name, content]) => [name.replaceAll('\\', '/'), content] as const);
    return new Map(wanted.filter(([name]) => !name.endsWith('/') && !name.startsWith('__MACOSX/')));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal(
      zipPath,
      'it is damaged, encrypted or not a zip. Download it again',
      'è danneggiato, cifrato o non è uno zip. Scaricalo di nuovo',
    );
  }
}

/** The declared size of each entry, by name. */
function listEntries(zipPath: string, bytes: Buffer): Map<string, number> {
  const sizes = new Map<string, number>();
  let count = 0;
  let total = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      total += originalSize;
      if (++count > MAX_ENTRIES)
        throw refusal(zipPath, `it has more than ${MAX_ENTRIES} entries`, `ha più di ${MAX_ENTRIES} voci`);
      if (total > MAX_UNPACKED_MIB * MIB) {
        throw refusal(zipPath, `it would take more than ${MAX_UNPACKED_MIB} MiB`, `occuperebbe più di ${MAX_UNPACKED_MIB} MiB`);
      }
      if (UNSAFE_NAME.test(name.replaceAll('\\', '/'))) {
        const shown = JSON.stringify(name.slice(0, 200).replace(/\p{Cc}/gu, '?'));
        throw refusal(
          zipPath,
          `its entry ${shown} could end up outside the folder`,
          `la voce ${shown} potrebbe finire fuori dalla cartella`,
        );
      }
      sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

function inflate(bytes: Buffer, sizes: ReadonlyMap<string, number>): Map<string, Buffer> {
  const pieces = new Map<string, Uint8Array[]>();
  const stream = new Unzip((entry) => {
    let left = sizes.get(entry.name);
    if (left === undefined || pieces.has(entry.name)) throw new Error('unlisted entry');
    pieces.set(entry.name, []);
    entry.ondata = (error, data): void => {
      if (error) throw error;
      left = (left ?? 0) - data.length;
      if (left < 0) throw new Error('entry longer than declared');
      pieces.get(entry.name)?.push(data);
    };
    entry.start();
  });
  stream.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += PIECE_SIZE) {
    stream.push(bytes.subarray(start, start + PIECE_SIZE), start + PIECE_SIZE >= bytes.length);
  }
  return new Map(
    [...sizes].map(([name, size]) => {
      const content = Buffer.concat(pieces.get(name) ?? []);
      if (content.length !== size) throw new Error('entry shorter than declared');
      return [name, content];
    }),
  );
}
