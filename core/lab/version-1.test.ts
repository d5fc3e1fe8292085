// The files in testing/version-1 were written by the first release. They must stay readable, and are never regenerated.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../session/testing/scratch';
import { startLab } from './testing/bench';

function labOnOldFiles() {
  const home = scratchFolder();
  fs.cpSync(join(import.meta.dirname, 'testing', 'version-1'), home, { recursive: true });
  return startLab(home);
}

test('a version 1 session shows its finding, timeline and rings from its rows', async () => {
  const { call, home } = labOnOldFiles();
  const session = join(home, 'race.celab');
  const summary = await call('session.open', { path: session });
  expect(summary).toMatchObject({ exercise: '2018-06-13', events: 355, firstDifference: 353, findingEvents: [354] });
  expect(summary.result.findings).toMatchObject([{ code: 'descriptor-in-flight', line: 60, scenario: 'two-senders' }]);
  expect(summary.lanes.at(-1)).toMatchObject({ id: 5, name: 'high_sender', priority: 40 });
  const { picture } = await call('session.moment', { session, seq: 353 });
  expect(picture!.cells[7]).toMatchObject({ expected: { bytes: '717273747576' }, actual: { bytes: '6a6b6c000000' } });
  expect((await call('session.packets', { session })).total).toBe(7);
  expect(await call('session.position', { session, step: 3591 })).toEqual({ step: 3591, seq: 325 });
  expect((await call('session.sources', { session }))['io/io.cpp'].split('\n')[59]).toContain('trasforma');
});

test('a version 1 workspace opens', async () => {
  const { call, home } = labOnOldFiles();
  const { exercise, files } = await call('workspace.open', { path: join(home, 'workspace') });
  expect([exercise.id, files.map(({ file }) => file)]).toEqual(['2018-06-13', ['io/io.cpp', 'io/io.s']]);
  expect(await call('holes', { text: files[0].text })).toHaveLength(2);
});

test('version 1 settings and history are kept', async () => {
  const { call } = labOnOldFiles();
  const window = { x: 10, y: 20, width: 1366, height: 768, maximized: false };
  expect(await call('settings.get', {})).toEqual({ language: 'it', theme: 'dark', zoom: 1.25, window, panes: { editor: 0.5 } });
  const { exercises, mock } = await call('home', {});
  expect(exercises).toContainEqual(expect.objectContaining({ id: '2018-06-13', progress: 'exam-passed' }));
  expect(mock).toMatchObject({ exercise: '2016-06-15' });
  const attempt = { verdict: 'fail', files: { 'io/io.cpp': '// first try\n' }, result: { findings: [{ line: 60 }] } };
  expect(await call('history.get', { attempt: 1 })).toMatchObject(attempt);
});
