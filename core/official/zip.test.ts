import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { InputError } from '../common/errors';
import { Random } from '../common/random';
import { unpackZip } from './zip';

let home: string;
const at = (name: string) => join(home, name);

beforeEach(() => {
  home = fs.mkdtempSync(join(tmpdir(), 'celab-test-'));
});
afterEach(() => fs.rmSync(home, { recursive: true }));

function zipOf(files: Record<string, string>) {
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, strToU8(content)]))));
}

function unpack(bytes: Uint8Array, name = 'exam.zip') {
  fs.writeFileSync(at(name), bytes);
  return unpackZip(at(name), at('out'));
}

function withDeclaredSize(zip: Buffer, size: number) {
  zip.writeUInt32LE(size, 22);
  zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
  return zip;
}

test('unpacks files, whichever slash they use', () => {
  const long = Array.from({ length: 30_000 }, (_, index) => index).join();
  expect(unpack(zipOf({ 'es2/': '', 'es2/è.txt': long, 'es2\\io\\empty': '', '__MACOSX/._es2': 'x' }))).toBe(at('out'));
  expect(fs.readFileSync(at('out/es2/è.txt'), 'utf8')).toBe(long);
  expect([fs.readdirSync(at('out')), fs.readdirSync(at('out/es2/io'))]).toEqual([['es2'], ['empty']]);
});

test.each([
  ['es2.zip', true],
  ['es2 (1).zip', false],
])('takes the es2.out beside %s along: %s', (name, taken) => {
  fs.writeFileSync(at('es2.out'), 'ok\n');
  unpack(zipOf({ 'es2/a': '' }), name);
  expect(fs.existsSync(at('out/es2.out'))).toBe(taken);
});

test('never unpacks over existing work', () => {
  fs.mkdirSync(at('out'));
  fs.writeFileSync(at('out/a'), 'mine');
  expect(() => unpack(zipOf({ a: 'theirs' }))).toThrow(/already exists/);
  expect(fs.readFileSync(at('out/a'), 'utf8')).toBe('mine');
});

test.each([
  ...['../x', 'a/../../x', '..\\x', '/x', 'C:x', 'a/nul.txt'].map((name) => [
    name,
    () => zipOf({ fine: '', [name]: '' }),
    /outside the folder/,
  ]),
  [
    'too many entries',
    () => zipOf(Object.fromEntries(Array.from({ length: 5001 }, (_, index) => [`f${index}`, '']))),
    /5000 entries/,
  ],
  ['a huge entry', () => withDeclaredSize(Buffer.from(zipSync({ a: new Uint8Array(1) }, { level: 0 })), 2 ** 30), /128 MiB/],
  ['an entry that hides its size', () => withDeclaredSize(zipOf({ a: 'x'.repeat(1e6) }), 10), /damaged/],
  ['half a download', () => zipOf({ a: 'text', b: 'more' }).subarray(0, 70), /damaged/],
  ['a web page', () => Buffer.from('<html>Not found</html>'), /not a zip/],
  ['a file that is also a folder', () => zipOf({ a: '', 'a/b': '' }), /cannot be written/],
])('refuses %s and leaves nothing', (_, make, message) => {
  expect(() => unpack(make())).toThrow(message);
  expect(fs.readdirSync(home)).toEqual(['exam.zip']);
});

test('a damaged zip gives an InputError or files, and nothing else', () => {
  const original = zipOf({ 'es2/a.cpp': 'int a;\n'.repeat(50), 'es2/b': 'b' });
  const generator = new Random(1);
  const random = (limit: number) => generator.below(limit);
  let refused = 0;
  for (let round = 0; round < 300; round++) {
    const bytes = Buffer.from(original);
    for (let edits = 1 + random(3); edits > 0; edits--) bytes[random(bytes.length)] = [0, 0xff, random(256)][random(3)];
    try {
      fs.rmSync(unpack(bytes), { recursive: true });
    } catch (error) {
      expect(error, `round ${round}`).toBeInstanceOf(InputError);
      refused++;
    }
    expect(fs.readdirSync(home)).toEqual(['exam.zip']);
  }
  expect(refused).toBeGreaterThan(50);
});
