import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../session/testing/scratch';
import { MAX_TEXT_BYTES, readTextFile, saveTextFile } from './text-file';

const TEXT = '// perché “così” €\nint x;\n';
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const windows1252 = (text: string) => Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1');

function fileOf(content: string | Buffer) {
  const path = join(scratchFolder(), 'io.cpp');
  fs.writeFileSync(path, content);
  return path;
}

test.each<[string, (text: string) => Buffer]>([
  ['UTF-8', (text) => Buffer.from(text)],
  ['CRLF', (text) => Buffer.from(crlf(text))],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 from Notepad', (text) => Buffer.from(`\uFEFF${crlf(text)}`, 'utf16le')],
  ['UTF-16, big-endian', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16, big-endian, with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', (text) => windows1252(crlf(text))],
])('%s reads clean and is saved in the same form', (_, spell) => {
  const path = fileOf(spell(TEXT));
  const { text, revision } = readTextFile(path);
  expect(text).toBe(TEXT);
  const edited = `${TEXT}// no final newline: è`;
  expect(saveTextFile(path, edited, revision)).toBe(readTextFile(path).revision);
  expect(fs.readFileSync(path)).toEqual(spell(edited));
  expect(readTextFile(path).text).toBe(edited);
});

test.each(['a → b', 'Ã¨'])('%j, which Windows-1252 would garble, is saved as UTF-8', (edited) => {
  const path = fileOf(windows1252(TEXT));
  saveTextFile(path, edited, readTextFile(path).revision);
  expect(fs.readFileSync(path, 'utf8')).toBe(edited);
});

test('a stray legacy byte does not garble a UTF-8 file', () => {
  expect(readTextFile(fileOf(Buffer.concat([Buffer.from(TEXT), windows1252('già')]))).text).toBe(`${TEXT}già`);
});

test('mixed line ends are left alone until the text changes, and then follow the majority', () => {
  const path = fileOf('a\r\nb\nc\r\n');
  const { text, revision } = readTextFile(path);
  expect(saveTextFile(path, text, revision)).toBe(revision);
  saveTextFile(path, `${text}d\n`, revision);
  expect(fs.readFileSync(path, 'utf8')).toBe('a\r\nb\r\nc\r\nd\r\n');
});

test('an edit made elsewhere is never overwritten', () => {
  const path = fileOf('first');
  const { revision } = readTextFile(path);
  fs.writeFileSync(path, 'theirs');
  expect(saveTextFile(path, 'mine', revision)).toBeNull();
  expect(saveTextFile(path, 'mine', null)).toBeNull();
  expect(fs.readFileSync(path, 'utf8')).toBe('theirs');
});

test('what is not text, or too large, is refused by name', () => {
  expect(() => readTextFile(fileOf(Buffer.of(0x7f, 69, 76, 70, 2, 0, 0, 0)))).toThrow(/io.cpp is not a text file/);
  expect(() => readTextFile(fileOf('x'.repeat(MAX_TEXT_BYTES + 1)))).toThrow(/io.cpp is too large/);
  const path = fileOf('kept');
  const { revision } = readTextFile(path);
  expect(() => readTextFile(dirname(path))).toThrow('not a regular file');
  expect(() => saveTextFile(path, 'è'.repeat(MAX_TEXT_BYTES), revision)).toThrow('too large');
  expect(() => saveTextFile(path, 'a\0b', revision)).toThrow('NUL');
  expect(fs.readFileSync(path, 'utf8')).toBe('kept');
});
