import { expect, onTestFinished, test, vi } from 'vitest';
import { sourcesOf, startLab, startLabWithWorkspace } from './testing/bench';
import { EXERCISE } from './testing/drivers';

const job = 'job';

test("a sitting shows only the course's test, in every instance, until hand-in gives the full report", async () => {
  const before = await startLabWithWorkspace();
  const session = (await before.run('right')).path;
  const sitting = await before.call('mock.start', { exercise: EXERCISE, minutes: 90 });
  const workspace = sitting.path;
  expect(workspace).not.toBe(before.workspace);
  expect(sitting.mock!.endsAt - sitting.mock!.startedAt).toBe(90 * 60_000);

  const { lab, call } = startLab(before.home);
  expect((await call('home', {})).mock).toEqual(sitting.mock);
  const files = sourcesOf('racy');
  const hidden = [
    'run',
    'check',
    'run.finding',
    'run.cardActs',
    'workspace.reference',
    'workspace.importSolution',
    'history.list',
  ];
  for (const method of [...hidden, 'history.get', 'session.open', 'session.sources', 'debug.state', 'mock.start']) {
    const params = { job, workspace, files, session, path: session, scenario: 'exam', attempt: 1, index: 0, step: 0 };
    const reply = await lab.call(method, { ...params, exercise: EXERCISE, minutes: 1 });
    expect(reply, method).toMatchObject({ ok: false, error: { code: 'mock-exam' } });
  }

  const [passing, failing] = [
    await call('mock.test', { job, files }),
    await call('mock.test', { job, files: sourcesOf('short') }),
  ];
  expect([passing.exam, failing.exam]).toEqual(['pass', 'fail']);
  expect(failing.output).not.toEqual(passing.output);
  expect(JSON.stringify(failing)).not.toMatch(/mismatch|io\.cpp/);
  expect(await call('mock.test', { job, files: sourcesOf('broken') })).toMatchObject({ built: false, exam: null });

  expect(await call('mock.handIn', { job, files })).toMatchObject({
    mock: sitting.mock,
    result: { verdict: 'fail', exam: 'pass' },
  });
  expect((await call('home', {})).mock).toBeNull();
  expect(await call('history.list', { workspace })).toMatchObject([{ kind: 'mock', verdict: 'fail' }]);
});

test('when time is up the test is refused but edits are still saved; an interrupted hand-in ends nothing', async () => {
  const { call, refusal } = startLab();
  const { path: workspace, files, mock } = await call('mock.start', { exercise: EXERCISE, minutes: 1 });
  const clock = vi.spyOn(Date, 'now').mockReturnValue(mock!.endsAt);
  onTestFinished(() => clock.mockRestore());
  expect((await refusal('mock.test', { job, files: {} })).text.en).toContain('Time is up');
  const save = { workspace, file: 'io/io.cpp', text: '', base: files[0].revision };
  expect(await call('workspace.save', save)).toMatchObject({ status: 'saved' });
  await Promise.all([refusal('mock.handIn', { job, files: {} }), call('job.stop', { job })]);
  expect((await call('home', {})).mock).toEqual(mock);
  await call('mock.abandon', {});
  expect((await refusal('mock.handIn', { job, files: {} })).text.en).toContain('No mock exam');
});
