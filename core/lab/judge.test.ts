import fs from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { Session } from '../session/session';
import { breakDisk } from '../session/testing/scratch';
import { sourcesOf, startLab, startLabWithWorkspace } from './testing/bench';
import { EXERCISE } from './testing/drivers';
import { verifySession } from './verify';

const job = 'job';

test('what is on screen is built, whatever the disk holds', async () => {
  const { call, workspace, run } = await startLabWithWorkspace();
  const report = await call('build', { workspace, files: sourcesOf('broken') });
  expect(report).toMatchObject({
    built: false,
    diagnostics: [{ file: 'io/io.cpp', message: expect.stringContaining('nowhere') }],
  });
  expect(await run('broken')).toBeNull();
  const session = await run('right');
  expect(session).toMatchObject({ saved: false, result: { exam: 'pass' }, firstDifference: null });
  expect(await call('session.sources', { session: session.path })).toMatchObject(sourcesOf('right'));
  expect(await call('history.list', { workspace })).toMatchObject([{ kind: 'run', verdict: 'pass' }, { verdict: 'build-error' }]);
});

test('a check tells the exam verdict early, and each finding opens as a run, after a restart too', async () => {
  const { call, heard, home, workspace } = await startLabWithWorkspace();
  const { result, session, attempt } = await call('check', { job, workspace, files: sourcesOf('racy') });
  expect(result).toMatchObject({ verdict: 'fail', exam: 'pass' });
  expect(heard[0]).toMatchObject({ kind: 'built', job });
  expect(heard).toContainEqual({ kind: 'check-progress', job, progress: expect.objectContaining({ exam: 'pass' }) });
  const later = startLab(home);
  for (const [index, { code, line, step }] of result!.findings.entries()) {
    const again = await later.call('run.finding', { job, attempt, index });
    expect(again.result.findings).toContainEqual(expect.objectContaining({ code, line, step }));
    if (index === 0) expect(again.result).toEqual(session!.result);
  }
  expect(await later.call('history.get', { attempt })).toMatchObject({ files: sourcesOf('racy'), result });
});

test('progress rises with the verdicts, needs a whole check to be full, and never falls', async () => {
  const { call, workspace, run } = await startLabWithWorkspace();
  const progress = async () => (await call('home', {})).exercises.find(({ id }) => id === EXERCISE)!.progress;
  const check = (options: object) => call('check', { job, workspace, files: sourcesOf('right'), ...options });
  await run('short');
  expect(await progress()).toBe('started');
  await check({ scenario: 'exam' });
  await check({ schedules: 1 });
  expect(await progress()).toBe('exam-passed');
  await check({});
  await run('short');
  expect(await progress()).toBe('passed');
});

test('Stop cancels a build or a check, and leaves no attempt', async () => {
  const { call, refusal, upon, workspace } = await startLabWithWorkspace();
  const params = { job, workspace, files: sourcesOf('right'), schedules: 10_000_000 };
  const [building] = await Promise.all([refusal('check', params), call('job.stop', { job })]);
  const [searching] = await Promise.all([refusal('check', params), upon('check-progress', () => call('job.stop', { job }))]);
  expect([building.code, searching.code]).toEqual(['cancelled', 'cancelled']);
  expect(await call('history.list', { workspace })).toEqual([]);
});

test('a paused run can be looked at, and then stopped or resumed to its finding', async () => {
  const { call, upon, run } = await startLabWithWorkspace();
  const pausedThen = async (next: 'job.stop' | 'job.resume') => {
    const running = run('endless');
    const partial = (await upon('run-progress', () => call('job.pause', { job })))!;
    expect((await call('session.events', { session: partial.path, limit: 1 })).total).toBe(partial.events);
    expect(await call('debug.state', { session: partial.path, step: partial.result.steps })).toMatchObject({
      step: partial.result.steps,
    });
    await call(next, { job });
    return { partial, whole: await running };
  };
  const stopped = await pausedThen('job.stop');
  expect(stopped.whole.result).toMatchObject({ outcome: 'stopped', steps: stopped.partial.result.steps });
  const stored = new Session(stopped.whole.path);
  expect(verifySession(stored)).toBeNull();
  stored.close();
  const resumed = await pausedThen('job.resume');
  expect(resumed.whole.result.findings).toMatchObject([{ severity: 'error' }]);
  expect(resumed.whole.events).toBeGreaterThan(resumed.partial.events);
});

test('under manual control the card sends one message each time it is told to', async () => {
  const { call, run } = await startLabWithWorkspace();
  let session = await run('right', { scenario: 'wrap-around', manual: true });
  for (let sent = 0; sent < 3; sent++) {
    expect(session.result.outcome).toBe('waiting');
    expect((await call('session.packets', { session: session.path })).total).toBe(sent);
    session = await call('run.cardActs', { job, session: session.path });
  }
});

test('on a read-only disk a run says so and leaves no litter, and a check still gives its verdict', async () => {
  const { call, refusal, heard, dataFolder, workspace, run } = await startLabWithWorkspace();
  const recordings = dirname((await run('right')).path);
  breakDisk(dataFolder, 'EROFS');
  const params = { job, workspace, files: sourcesOf('right'), scenario: 'exam' };
  expect(await refusal('run', params)).toMatchObject({ code: 'read-only' });
  expect(await call('check', params)).toMatchObject({ session: null, result: { verdict: 'pass' } });
  expect(heard.at(-1)).toMatchObject({ kind: 'warning' });
  expect(fs.readdirSync(recordings)).toHaveLength(1);
});

test('an unknown scenario or schedule is refused by name', async () => {
  const { refusal, workspace } = await startLabWithWorkspace();
  const params = { job, workspace, files: sourcesOf('right') };
  expect(await refusal('run', { ...params, scenario: 'nope' })).toMatchObject({
    code: 'input',
    text: { en: expect.stringContaining('nope') },
  });
  expect(await refusal('run', { ...params, scenario: 'exam', schedule: '???' })).toMatchObject({ code: 'input' });
});
