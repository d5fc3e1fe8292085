import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { version } from '../../package.json';
import { findExercise } from '../exercises/catalog';
import { EXERCISE } from '../lab/testing/drivers';
import { scratchFolder } from '../session/testing/scratch';
import { runCli } from './cli';
import { capture, celab, workspaceWith } from './testing/shell';

test.each([
  [[], 'Usage: celab COMMAND'],
  [['constructor'], '"constructor" is not a command'],
  [['check'], 'Usage: celab check DIR...'],
  [['check', ''], 'Usage: celab check DIR...'],
  [['run', 'a', 'b'], 'Usage: celab run DIR'],
  [['list', '--verify'], 'no option --verify'],
  [['list', '--json=yes'], 'takes no value'],
  [['list', '--lang', 'de'], 'en or it'],
  [['check', 'a', '--save'], '--save needs a value'],
  [['check', 'a', '--save', '--json'], '--save needs a value'],
  [['check', 'a', '--schedules', '0'], 'from 1 to'],
  [['check', 'a', '--seed', '1.5'], 'not "1.5"'],
  [['check', 'a', 'b', '--save', 'c'], 'one folder at a time'],
  [['check', 'a', '--json', '--csv', '-'], 'Only one report'],
  [['check', 'no-such-folder'], 'no-such-folder'],
  [['new', EXERCISE, 'a', '--reference', '--solution', 'b'], 'not both'],
  [['new', '1999-01-01', 'a'], '1999-01-01'],
  [['replay', 'package.json'], 'not a CE Lab session'],
])('celab %j exits with 3 and says: %s', async (args, reason) => {
  expect(await celab(...args)).toEqual({ status: 3, out: '', err: expect.stringContaining(reason) });
});

test('help and version', async () => {
  expect(await celab('--version')).toEqual({ status: 0, out: `${version}\n`, err: '' });
  expect((await celab('-h')).out).toMatch(/list[^]*new ID DIR[^]*serve[^]*Exit status/);
  expect(await celab('check', '--help')).toMatchObject({ status: 0, out: expect.stringContaining('--schedules N') });
});

test('the language follows the system, unless --lang says otherwise', async () => {
  vi.stubEnv('LC_ALL', 'it_IT.UTF-8');
  onTestFinished(() => void vi.unstubAllEnvs());
  const stdout = capture();
  await runCli(['--help'], stdout, capture());
  expect(stdout.text).toContain('Uso: celab');
  expect((await celab('--help')).out).toContain('Usage: celab');
});

test('list names each exercise and its scenarios', async () => {
  expect((await celab('list')).out).toContain(EXERCISE);
  const entry = {
    id: EXERCISE,
    title: expect.any(String),
    topics: expect.any(Array),
    scenarios: expect.arrayContaining(['exam']),
  };
  expect(JSON.parse((await celab('list', '--json')).out)).toContainEqual(entry);
});

test('show prints the statement and the datasheet in the chosen language', async () => {
  const { statement, datasheet } = findExercise(EXERCISE);
  expect((await celab('show', EXERCISE, '--lang', 'it')).out).toBe(`${statement.it}\n${datasheet.it}`);
});

test('new never writes over work, and makes nothing from a bad solution', async () => {
  const { home, folder, cpp } = await workspaceWith();
  fs.writeFileSync(cpp, 'my work');
  fs.rmSync(join(folder, 'celab.json'));
  expect(await celab('new', EXERCISE, folder, '--reference')).toMatchObject({
    status: 3,
    err: expect.stringContaining('already exists'),
  });
  expect(fs.readFileSync(cpp, 'utf8')).toBe('my work');
  const fromBadFile = await celab('new', EXERCISE, join(home, 'other'), '--solution', cpp);
  expect(fromBadFile).toMatchObject({ status: 3, err: expect.stringContaining(`${cpp}: This is not a solution`) });
  expect(fs.existsSync(join(home, 'other'))).toBe(false);
});

test('what export prints makes the same workspace again', async () => {
  const { home, folder } = await workspaceWith('right');
  fs.writeFileSync(join(home, 'exported.txt'), (await celab('export', folder)).out);
  await celab('new', EXERCISE, join(home, 'copy'), '--solution', join(home, 'exported.txt'));
  for (const file of ['io/io.cpp', 'io/io.s'])
    expect(fs.readFileSync(join(home, 'copy', file))).toEqual(fs.readFileSync(join(folder, file)));
});

test('export says when it leaves a change out', async () => {
  const { folder, cpp } = await workspaceWith('right');
  expect((await celab('export', folder)).err).toBe('');
  fs.appendFileSync(cpp, 'int outside;\n');
  expect((await celab('export', folder)).err).toBe('The changes to io/io.cpp outside its holes are not exported.\n');
});

test('a folder that is no exercise says what is supported', async () => {
  expect(await celab('check', scratchFolder())).toMatchObject({ status: 3, err: expect.stringMatching(/neither .* Supported/) });
});
