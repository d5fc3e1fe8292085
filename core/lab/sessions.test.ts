import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { writeMadeUpSession } from '../session/testing/runs';
import { RECORDINGS_KEPT } from './recordings-folder';
import { startLab, startLabWithWorkspace } from './testing/bench';

test('a saved run opens in another lab, with its pictures and its debugger, and needs no workspace', async () => {
  const first = await startLabWithWorkspace();
  const recorded = await first.run('short');
  const other = startLab();
  const saved = await first.call('session.saveAs', { session: recorded.path, path: join(other.home, 'my run') });
  expect(saved).toEqual({ ...recorded, path: join(other.home, 'my run.celab'), saved: true });
  fs.rmSync(first.workspace, { recursive: true });

  const { call } = other;
  const { path: session, firstDifference, findingEvents } = await call('session.open', { path: saved.path });
  expect((await call('home', {})).sessions).toMatchObject([{ path: session, saved: true }]);
  const { event, picture } = await call('session.moment', { session, seq: firstDifference });
  expect(picture!.cells.filter((cell) => cell.differences.includes('len'))).toHaveLength(1);
  expect((await call('session.moment', { session, seq: findingEvents[0] })).event!.what.kind).toBe('finding');

  const step = event!.step;
  const state = await call('debug.state', { session, step });
  const frame = state.frames.findIndex(({ name }) => name.includes('c_send'));
  expect((await call('debug.scopes', { session, step, frame })).arguments.map(({ name }) => name)).toEqual([
    'dst',
    'text',
    'len',
  ]);
  const move = { session, motion: 'instruction', breakpoints: [] } as const;
  const back = await call('debug.move', { ...move, breakpoints: [], step, direction: 'back' });
  const forward = await call('debug.move', { ...move, breakpoints: [], step: back.step, direction: 'forward' });
  expect(await call('debug.state', { session, step: forward.step })).toEqual(state);
  const write = await call('debug.lastWrite', { session, step, target: { kind: 'cell', index: 0 } });
  const sources = await call('session.sources', { session });
  expect(sources[write!.at!.file].split('\n')[write!.at!.line - 1]).toContain('net.s[tail].len');
});

test('saving replaces a session, even an open one, but nothing else', async () => {
  const { call, refusal, home, run } = await startLabWithWorkspace();
  const [right, short] = [await run('right'), await run('short')];
  const path = join(home, 'kept.celab');
  await call('session.saveAs', { session: right.path, path });
  expect((await call('session.saveAs', { session: short.path, path })).result).toEqual(short.result);
  expect((await call('session.saveAs', { session: path, path })).result).toEqual(short.result);
  fs.writeFileSync(join(home, 'essay.celab'), 'an essay');
  expect((await refusal('session.saveAs', { session: path, path: join(home, 'essay') })).text.en).toContain('not a session');
  expect(await refusal('session.saveAs', { session: path, path: join(home, 'absent', 'a') })).toMatchObject({ code: 'missing' });
  expect((await refusal('session.saveAs', { session: path, path: right.path })).text.en).toContain('pruned');
});

test('a session of an exercise that this version lacks still shows its rows', async () => {
  const { call, refusal, home } = startLab();
  const { path: session } = await call('session.open', { path: writeMadeUpSession(join(home, 'a.celab'), 20) });
  expect((await call('session.moment', { session, seq: 19 })).picture!.cells).toHaveLength(4);
  expect(await refusal('debug.state', { session, step: 0 })).toMatchObject({ code: 'input' });
});

test('old recordings are pruned, and what the student saved among them is not', async () => {
  const { call, run } = await startLabWithWorkspace();
  const first = await run('right');
  const folder = dirname(first.path);
  const old = (number: number) => join(folder, `20010101-${String(number).padStart(9, '0')}-abcdef.celab`);
  for (let number = 0; number < RECORDINGS_KEPT; number++) fs.writeFileSync(old(number), '');
  const saved = await call('session.saveAs', { session: first.path, path: join(folder, '0 mine') });
  await run('right');
  expect([old(0), old(1), old(2), first.path, saved.path].map(fs.existsSync)).toEqual([false, false, true, true, true]);
});
