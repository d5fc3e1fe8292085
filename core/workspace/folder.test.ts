import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../session/testing/scratch';
import { createWorkspace } from './create';
import { openFolder } from './folder';

const SOURCES = { 'io/io.cpp': 'cpp\n', 'io/io.s': 'asm\n' };

function workspace(extra: Record<string, string> = {}) {
  const root = join(scratchFolder(), 'work');
  createWorkspace(root, '2018-06-13', SOURCES);
  for (const [name, content] of Object.entries(extra)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), content);
  }
  return root;
}

const sourcesAt = async (path: string) => (await openFolder(path)).sources();

test('a workspace opens from its folder, its io folder or one of its files', async () => {
  const root = workspace();
  for (const part of ['', 'io', 'io/io.cpp', 'celab.json']) expect((await openFolder(join(root, part))).root).toBe(root);
});

test('headers are sources too; backups, notes and other folders are not', async () => {
  const ignored = { 'io/io.cpp~': '', 'io/io (1).cpp': '', 'io/._io.cpp': '\0', 'notes.txt': '', 'old/io.h': '' };
  const headers = { 'io/coda è.h': 'a', 'include/deep/b.inc': 'b' };
  expect(await sourcesAt(workspace({ ...ignored, ...headers }))).toEqual({ ...SOURCES, ...headers });
});

test('io.S stands for io.s and keeps its name when saved', async () => {
  const root = workspace();
  fs.renameSync(join(root, 'io', 'io.s'), join(root, 'io', 'io.S'));
  const folder = await openFolder(root);
  expect(folder.sources()).toEqual(SOURCES);
  folder.save('io/io.s', 'edited', folder.read(folder.pathOf('io/io.s'))!.revision);
  expect(fs.readdirSync(join(root, 'io')).sort()).toEqual(['io.S', 'io.cpp']);
  expect(folder.sources()['io/io.s']).toBe('edited');
});

test.each([
  [{ 'celab.json': '{"version":2,"exercise":"2018-06-13"}' }, 'newer CE Lab'],
  [{ 'celab.json': '{"exercise' }, 'celab.json is damaged'],
  [{ 'celab.json': 'null' }, 'celab.json is damaged'],
  [{ 'celab.json': '{"version":1,"exercise":"1999-01-01"}' }, '1999-01-01'],
  [{ 'io/io.cpp': '\0\0\x01' }, 'io.cpp is not a text file'],
  [Object.fromEntries(Array.from({ length: 201 }, (_, number) => [`io/${number}.h`, ''])), 'too many files'],
])('bad workspace %# is refused with its cause', async (extra, reason) => {
  await expect(sourcesAt(workspace(extra))).rejects.toThrow(reason);
});

test('a missing driver file is named', async () => {
  const root = workspace();
  fs.rmSync(join(root, 'io', 'io.s'));
  await expect(sourcesAt(root)).rejects.toThrow(/io\.s is missing/);
});

test('a link that leaves the workspace is neither read nor written', async () => {
  const root = workspace();
  const outside = join(dirname(root), 'outside');
  fs.renameSync(join(root, 'io'), outside);
  fs.symlinkSync(outside, join(root, 'io'), 'junction');
  const folder = await openFolder(root);
  expect(() => folder.sources()).toThrow('outside the workspace');
  expect(() => folder.save('io/new.h', 'x', null)).toThrow('outside the workspace');
  expect(fs.readdirSync(outside)).toEqual(['io.cpp', 'io.s']);
});
