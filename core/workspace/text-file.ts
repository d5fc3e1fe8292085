import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import { writeAtomically } from '../session/staged-file';
import { decodeText, encodeText, PLAIN_FORM, type TextForm } from './encoding';

export const MAX_TEXT_BYTES = 1 << 20;

export interface TextFile {
  text: string;
  form: TextForm;
  /** Names the bytes on disk. */
  revision: string;
}

function revisionOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 24);
}

export function checkTextSize(name: string, bytes: number): void {
  if (bytes <= MAX_TEXT_BYTES) return;
  throw new InputError(text(`${name} is too large: the limit is 1 MiB.`, `${name} è troppo grande: il limite è 1 MiB.`));
}

export function readTextFile(path: string): TextFile {
  const stats = fs.statSync(path);
  // Reading a pipe or a device could wait for ever.
  if (!stats.isFile()) throw new InputError(text(`${path} is not a regular file.`, `${path} non è un file regolare.`));
  checkTextSize(path, stats.size);
  const bytes = fs.readFileSync(path);
  const decoded = decodeText(bytes);
  if (decoded) return { ...decoded, revision: revisionOf(bytes) };
  throw new InputError(
    text(
      `${path} is not a text file: it holds NUL bytes. Save it as plain text, in UTF-8.`,
      `${path} non è un file di testo: contiene byte NUL. Salvalo come testo semplice, in UTF-8.`,
    ),
  );
}

export function readTextFileIfPresent(path: string): TextFile | null {
  return fs.existsSync(path) ? readTextFile(path) : null;
}

/**
 * Writes atomically, in the form that the file already has, and returns the new revision. Returns null and writes
 * nothing if the disk holds something other than `base`, the revision that the text was edited from.
 */
export function saveTextFile(path: string, content: string, base: string | null): string | null {
  const old = readTextFileIfPresent(path);
  if (old?.text === content) return old.revision;
  if (old && old.revision !== base) return null;
  if (content.includes('\0')) {
    throw new InputError(
      text(`${path} cannot hold a NUL character: remove it.`, `${path} non può contenere un carattere NUL: toglilo.`),
    );
  }
  const bytes = encodeText(content, old?.form ?? PLAIN_FORM);
  checkTextSize(path, bytes.length);
  const unchanged = (): boolean => readTextFileIfPresent(path)?.revision === old?.revision;
  return writeAtomically(path, bytes, unchanged) ? revisionOf(bytes) : null;
}
