import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { openOfficial } from './folder';
import { examFiles, writeExam } from './testing/folders';

let home: string;

beforeEach(() => {
  home = fs.mkdtempSync(join(tmpdir(), 'celab prova è '));
});
afterEach(() => fs.rmSync(home, { recursive: true }));

function edited(change: (content: string) => string) {
  return Object.fromEntries(Object.entries(examFiles('v5')).map(([key, content]) => [key, change(content)]));
}

test.each(['v5', 'v6', 'v8'] as const)('recognises the exam and the era %s', (era) => {
  const root = writeExam(home, examFiles(era));
  expect(openOfficial(root)).toMatchObject({ root, era, exercise: { id: '2018-06-13' }, expectedOutput: null });
});

test('finds the same folder from nucleo, es2, their parent and a wrapper', () => {
  const root = writeExam(join(home, 'download'), examFiles('v5'));
  fs.mkdirSync(join(home, 'download/es1/a'), { recursive: true });
  fs.writeFileSync(join(home, 'download/es2.out'), '\ufeffone\r\ntwo\r\n');
  for (const path of [root, join(root, '..'), join(root, '../..'), home]) {
    expect(openOfficial(path)).toMatchObject({ root, expectedOutput: ['one', 'two'] });
  }
});

test('an empty es2.out.0 is no expected output', () => {
  writeExam(home, examFiles('v8'));
  fs.writeFileSync(join(home, 'es2.out.0'), '');
  expect(openOfficial(home)?.expectedOutput).toBeNull();
});

test('anything else is null', () => {
  expect([openOfficial(home), openOfficial(join(home, 'absent'))]).toEqual([null, null]);
  const root = writeExam(home, { ...examFiles('v5'), 'celab.json': '{}' });
  expect([openOfficial(root), openOfficial(join(root, 'celab.json'))]).toEqual([null, null]);
});

test('reads sources however they were saved', () => {
  const { 'io/io.s': assembly, ...files } = examFiles('v5');
  const utf16 = Buffer.from(`\ufeff${files['io/io.cpp'].replaceAll('\n', '\r\n')}`, 'utf16le');
  const root = writeExam(home, { ...files, 'io/io.cpp': utf16, 'io/io.S': assembly, 'io/io_cpp.o': '\0', 'io/._io.cpp': '\0' });
  const folder = openOfficial(home)!;
  expect([folder.files['io/io.cpp'], folder.files['io/io.s']]).toEqual([files['io/io.cpp'], assembly]);
  expect(folder.editable).toEqual({ 'io/io.cpp': join(root, 'io/io.cpp'), 'io/io.s': join(root, 'io/io.S') });
});

test('follows no link out of the folder', () => {
  const root = writeExam(home, examFiles('v5'));
  fs.writeFileSync(join(home, 'private'), 'private words');
  for (const name of ['include/link.h', 'es2.out']) fs.symlinkSync(join(home, 'private'), join(root, name));
  expect(JSON.stringify(openOfficial(root))).not.toContain('private words');
  fs.rmSync(join(root, 'io/io.s'));
  fs.symlinkSync(join(home, 'private'), join(root, 'io/io.s'));
  expect(() => openOfficial(root)).toThrow(/io\/io.s is missing/);
});

test("goes by the folder's name when the markers are gone", () => {
  const parent = join(home, '2018-06-13_22');
  writeExam(
    parent,
    edited((content) => content.replace(/.*2018-06-13.*/g, '')),
  );
  expect(openOfficial(parent)?.exercise.id).toBe('2018-06-13');
});

test.each([
  ['has another device', edited((content) => content.replaceAll('2018-06-13', '2017-02-24')), /exam of 2017-02-24.*its device/],
  [
    'changes the kernel',
    { ...edited(() => ''), 'sistema/sistema.cpp': '// ( SOLUZIONE 2023-06-07' },
    /exam of 2023-06-07.*sistema\//,
  ],
  ['is a bare kernel', edited(() => ''), /no ESAME or SOLUZIONE marker/],
])('a folder that %s is refused by name, with what is supported', (_, files, message) => {
  writeExam(home, files);
  expect(() => openOfficial(home)).toThrow(message);
  expect(() => openOfficial(home)).toThrow(/Supported exams: .*2018-06-13/);
});
