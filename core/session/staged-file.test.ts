import fs from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { StagedFile, sweepStagedFiles, writeAtomically } from './staged-file';
import { breakDisk, scratchFolder } from './testing/scratch';

test('a write that fails half-way names the file, keeps the old text and leaves no litter', () => {
  const folder = scratchFolder();
  const path = join(folder, 'io.cpp');
  fs.writeFileSync(path, 'old');
  breakDisk(folder, 'ENOSPC');
  expect(() => writeAtomically(path, 'new text')).toThrow(expect.objectContaining({ code: 'ENOSPC', path }));
  expect(fs.readFileSync(path, 'utf8')).toBe('old');
  expect(fs.readdirSync(folder)).toEqual(['io.cpp']);
});

test('replacing keeps the permissions, and can be called off at the last moment', () => {
  const folder = scratchFolder();
  const path = join(folder, 'io.cpp');
  fs.writeFileSync(path, 'old', { mode: 0o600 });
  const { mode } = fs.statSync(path);
  expect(writeAtomically(path, 'unwanted', () => false)).toBe(false);
  expect(fs.readFileSync(path, 'utf8')).toBe('old');
  expect(writeAtomically(path, 'new')).toBe(true);
  expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).mode, fs.readdirSync(folder)]).toEqual(['new', mode, ['io.cpp']]);
});

test('only long-abandoned staged files are swept', () => {
  const folder = scratchFolder();
  const [abandoned, recent] = [new StagedFile(join(folder, 'a')), new StagedFile(join(folder, 'b'))];
  fs.writeFileSync(join(folder, 'mine.tmp'), '');
  for (const path of [abandoned.path, join(folder, 'mine.tmp')]) fs.utimesSync(path, 0, 0);
  sweepStagedFiles(folder);
  expect(fs.readdirSync(folder)).toEqual([basename(recent.path), 'mine.tmp']);
});
