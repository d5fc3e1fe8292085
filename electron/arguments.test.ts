import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { pathsToOpen } from './arguments';

const cwd = path.resolve('/work');

test('operands are resolved against the folder of the command, and switches are left out', () => {
  expect(pathsToOpen(['app', '--no-sandbox', 'a.celab', ''], cwd, false)).toEqual([path.join(cwd, 'a.celab')]);
});

test('in a checkout the first operand is the app', () => {
  expect(pathsToOpen(['electron', '--no-sandbox', '.', 'a.celab'], cwd, true)).toEqual([path.join(cwd, 'a.celab')]);
});

test('file URLs are decoded', () => {
  const file = path.join(cwd, 'prova è #1.celab');
  expect(pathsToOpen(['app', pathToFileURL(file).href], cwd, false)).toEqual([file]);
});
