import fs from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { exercises } from '../exercises/catalog';
import { EXERCISE } from '../lab/testing/drivers';
import { scratchFolder } from '../session/testing/scratch';
import { celab, workspaceWith } from './testing/shell';

const linesOf = (out: string) =>
  out
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('two runs give identical events, and a saved one verifies without its workspace', async () => {
  const { folder, session } = await workspaceWith('right');
  const events = async () => {
    expect((await celab('run', folder, '--scenario', 'wrap-around', '--save', session)).status).toBe(0);
    return linesOf((await celab('replay', session, '--events')).out);
  };
  const first = await events();
  expect(await events()).toEqual(first);
  expect(first.map(({ seq }) => seq)).toEqual([...first.keys()]);
  expect(first.filter(({ kind }) => kind === 'packet').length).toBeGreaterThan(8);
  fs.rmSync(folder, { recursive: true });
  const { status, out } = await celab('replay', session, '--verify', '--json');
  expect([status, JSON.parse(out)]).toMatchObject([
    0,
    { exercise: EXERCISE, verdict: 'pass', events: first.length, verified: true },
  ]);
});

test('check saves the run of its first finding', async () => {
  const { folder, session } = await workspaceWith('racy');
  const { findings } = JSON.parse((await celab('check', folder, '--json', '--save', session)).out);
  const { status, out } = await celab('replay', session, '--verify');
  expect(out).toContain(findings[0].message);
  expect(out).toContain(`Schedule: ${findings[0].schedule}`);
  expect([status, out]).toEqual([0, expect.stringContaining('Verified')]);
});

test.each([
  ['UPDATE events SET line = 9999 WHERE seq = 20', 'event 20 differs'],
  ["UPDATE run SET exam = 'pass'", 'the result differs'],
])('--verify notices %s', async (change, words) => {
  const { folder, session } = await workspaceWith('short');
  await celab('run', folder, '--save', session);
  new Database(session).exec(change).close();
  expect(await celab('replay', session, '--verify')).toMatchObject({ status: 1, out: expect.stringContaining(words) });
});

test("a guest's escape sequences reach the output only as text", async () => {
  const { folder, session } = await workspaceWith('noisy');
  const { out } = await celab('run', folder, '--save', session);
  expect(out).toMatch(/^INF\t\d+\t\\x1b\]0;owned\\x07 =1\+1$/m);
  const events = (await celab('replay', session, '--events')).out;
  expect(out + events).not.toMatch(/[^\P{Cc}\t\n]/u);
  expect(linesOf(events).map(({ what }) => what.text)).toContain('\x1b]0;owned\x07 =1+1');
});

test.each(exercises.map(({ id }) => id))("every event of %s fits the session's schema and verifies", async (id) => {
  const home = scratchFolder();
  const [folder, session] = [join(home, id), join(home, 'run.celab')];
  await celab('new', id, folder, '--reference');
  expect((await celab('run', folder, '--save', session)).status).toBe(0);
  expect(await celab('replay', session, '--verify')).toMatchObject({ status: 0, err: '' });
});
