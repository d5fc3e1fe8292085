import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXERCISE } from '../lab/testing/drivers';
import { scratchFolder } from '../session/testing/scratch';
import { celab, workspaceWith } from './testing/shell';

test('the reference passes, and the pass says what was searched', async () => {
  const folder = scratchFolder();
  await celab('new', EXERCISE, folder, '--reference');
  const { status, out } = await celab('check', folder, '--schedules', '200', '--seed', '5');
  expect(out).toMatch(/Exam \(the course's test\): pass\nVerdict: pass\nSearched: \d+ schedules in \d+ scenarios, seed 5/);
  expect(status).toBe(0);
});

test('the untouched skeleton builds and fails, in the documented JSON', async () => {
  const { status, out } = await celab('check', (await workspaceWith()).folder, '--json');
  const report = JSON.parse(out);
  expect([status, report]).toMatchObject([1, { exercise: EXERCISE, verdict: 'fail', exam: 'fail', diagnostics: [] }]);
  expect(report.scenarios[0]).toEqual({ name: 'exam', verdict: 'fail', schedules: 1 });
  const [message, line] = [expect.any(String), expect.any(Number)];
  const where = { file: 'io/io.s', line, scenario: 'exam', schedule: 'default' };
  expect(report.findings[0]).toMatchObject({ code: 'missing-gate', severity: 'error', message, ...where });
});

test('a compile error exits with 2 and points into the line', async () => {
  const { folder, cpp, session } = await workspaceWith('broken');
  const { status, out } = await celab('check', folder, '--save', session);
  const [place, code, caret] = out.split('\n');
  expect(place).toMatch(/:\d+:12: error: .*'nowhere'/);
  expect([status, place.startsWith(cpp), caret.indexOf('^'), fs.existsSync(session)]).toEqual([
    2,
    true,
    code.indexOf('nowhere'),
    false,
  ]);
  const report = JSON.parse((await celab('check', folder, '--json')).out);
  expect(report).toMatchObject({
    verdict: 'build-error',
    exam: null,
    diagnostics: [{ file: 'io/io.cpp', column: 12 }],
    findings: [],
  });
  expect((await celab('run', folder)).status).toBe(2);
});

test('a finding is printed with its line, both rings, the rule and a hint, in either language', async () => {
  const { folder } = await workspaceWith('short');
  const { out } = await celab('check', folder, '--scenario', 'exam');
  expect(out).toMatch(/io\.cpp:\d+: error: .* \[ring-mismatch\]\n +\d+ \| +net\.s\[tail\]\.len = len;/);
  expect(out).toMatch(/expected +\[Q\].*TAIL=1.*\n +actual +\[Q\][^]*Rule: [^]*Hint: [^]*Verdict: fail/);
  expect((await celab('check', folder, '--scenario', 'exam', '--lang', 'it')).out).toMatch(
    /errore: [^]*atteso[^]*Verdetto: non superato/,
  );
});

test("a race that the course's test accepts is told as a story, and its command replays it", async () => {
  const { folder } = await workspaceWith('racy');
  const { status, out } = await celab('check', folder);
  expect(status).toBe(1);
  expect(out).toMatch(/How it happens:\n +1\. [^]*test\): pass\nVerdict: fail\nThe course's test would accept this driver/);
  const [, scenario, schedule] = /Replay: celab run .* --scenario (\S+) --schedule (\S+)/.exec(out)!;
  const replayed = await celab('run', folder, '--scenario', scenario, '--schedule', schedule);
  expect([replayed.status, replayed.err.split('\n')[0]]).toEqual([1, out.split('\n')[0]]);
});

test('sources as Windows saves them give the same report, and are not touched', async () => {
  const { folder, cpp } = await workspaceWith('short');
  const check = () => celab('check', folder, '--scenario', 'exam', '--json');
  const clean = await check();
  const respell = (from: string, to: string, encoding: BufferEncoding, mark: string) => {
    const bytes = Buffer.from(mark + fs.readFileSync(from, 'utf8').trimEnd().replaceAll('\n', '\r\n'), encoding);
    fs.rmSync(from);
    fs.writeFileSync(to, bytes);
    return bytes;
  };
  const bytes = respell(cpp, cpp, 'latin1', '');
  respell(join(folder, 'io', 'io.s'), join(folder, 'io', 'io.S'), 'utf16le', '\uFEFF');
  respell(join(folder, 'celab.json'), join(folder, 'celab.json'), 'utf8', '\uFEFF');
  expect(await check()).toEqual(clean);
  expect(fs.readFileSync(cpp)).toEqual(bytes);
});

test('a report or session that could not be written is refused before the check starts', async () => {
  const { home, folder, cpp } = await workspaceWith('right');
  for (const [option, path] of [
    ['--csv', join(home, 'absent', 'a.csv')],
    ['--save', join(home, 'absent', 'a')],
    ['--save', cpp],
  ]) {
    expect(await celab('check', folder, option, path)).toMatchObject({ status: 3, out: '' });
  }
});
