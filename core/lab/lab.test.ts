import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { breakDisk, scratchFolder } from '../session/testing/scratch';
import { startLab, startLabWithWorkspace } from './testing/bench';
import { EXERCISE } from './testing/drivers';

function homeWith(name: string, content: string) {
  const home = scratchFolder();
  fs.mkdirSync(join(home, 'data'));
  fs.writeFileSync(join(home, 'data', name), content);
  return home;
}

test.each([
  ['constructor', {}],
  [7, {}],
  ['workspace.open', {}],
  ['workspace.open', { path: 'a\0b' }],
  ['settings.update', { zoom: 100 }],
  ['session.events', { session: '/a', limit: 1e9 }],
  ['debug.memory', { session: '/a', step: -1, space: 'virtual', address: '0x0', rows: 1 }],
])('the call %j %j is refused before it runs', async (method, params) => {
  expect(await startLab().lab.call(method, params)).toMatchObject({ ok: false, error: { code: 'bad-call' } });
});

test('the status names a missing compiler and its remedy', async () => {
  const { call, home } = startLab();
  expect(await call('status', {})).toMatchObject({ systemLanguage: 'it', problems: [] });
  vi.stubEnv('CELAB_ZIG', join(home, 'absent'));
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await call('status', {})).problems[0].en).toMatch(/absent.*Reinstall/);
});

test("settings are announced, outlive a restart, and two instances keep each other's changes", async () => {
  const first = startLab();
  const second = startLab(first.home);
  await first.call('settings.update', { theme: 'dark', panes: { left: 300 } });
  await second.call('settings.update', { zoom: 1.5, theme: undefined, panes: { tab: 'heap' } });
  const settings = { language: 'system', theme: 'dark', zoom: 1.5, window: null, panes: { left: 300, tab: 'heap' } };
  expect(await first.call('settings.get', {})).toEqual(settings);
  expect(second.heard).toEqual([{ kind: 'settings', settings }]);
});

test("a bad setting spoils no other, and a newer version's are kept", async () => {
  const { call, dataFolder } = startLab(homeWith('settings.json', '\uFEFF{"version":2,"zoom":"big","theme":"dark","font":"x"}'));
  expect(await call('settings.update', { language: 'it' })).toMatchObject({ zoom: 1, theme: 'dark', language: 'it' });
  expect(JSON.parse(fs.readFileSync(join(dataFolder, 'settings.json'), 'utf8'))).toMatchObject({ version: 2, font: 'x' });
  expect(await startLab(homeWith('settings.json', '{"the')).call('settings.get', {})).toMatchObject({ theme: 'system' });
});

test('on a full disk settings still apply, with one warning', async () => {
  const { call, dataFolder, heard } = startLab();
  breakDisk(dataFolder, 'ENOSPC');
  await call('settings.update', { theme: 'dark' });
  expect(await call('settings.update', { zoom: 2 })).toMatchObject({ theme: 'dark', zoom: 2 });
  expect(heard.filter(({ kind }) => kind === 'warning')).toMatchObject([
    { text: { en: expect.stringContaining('disk is full') } },
  ]);
});

test('a damaged history is set aside, reported and replaced', async () => {
  const { call, dataFolder } = await startLabWithWorkspace(
    homeWith('history.db', 'not a database, but long enough to look into'),
  );
  expect((await call('status', {})).problems[0].en).toContain('set aside');
  expect((await call('home', {})).folders).toHaveLength(1);
  expect(fs.readdirSync(dataFolder).filter((name) => name.startsWith('history.db.damaged'))).toHaveLength(1);
});

test('without a usable data folder, editing and running still work, and the status says what is lost', async () => {
  const home = scratchFolder();
  fs.writeFileSync(join(home, 'data'), 'a file in the way');
  const { lab, call, workspace, base, run } = await startLabWithWorkspace(home);
  expect((await call('status', {})).problems[0].en).toContain('will not be kept');
  expect(await call('workspace.save', { workspace, file: 'io/io.cpp', text: 'x', base })).toMatchObject({ status: 'saved' });
  const session = await run('right');
  expect(session).toMatchObject({ saved: false, result: { exam: 'pass' } });
  await lab.close();
  expect(fs.existsSync(session.path)).toBe(false);
});

test('home lists the exercises and the folders that still exist', async () => {
  const { call, workspace } = await startLabWithWorkspace();
  const other = await call('workspace.create', { exercise: EXERCISE });
  const home = await call('home', {});
  expect(home.exercises).toContainEqual(expect.objectContaining({ id: EXERCISE, progress: 'not-started' }));
  expect(home.folders.map(({ path }) => path)).toEqual([other.path, workspace]);
  fs.rmSync(other.path, { recursive: true });
  expect((await call('home', {})).folders.map(({ path }) => path)).toEqual([workspace]);
});

test('a listing shows folders first, and only files that the lab can open', async () => {
  const { call, workspacesFolder } = await startLabWithWorkspace();
  for (const name of ['0.celab', 'es2.ZIP', 'sol.txt', 'photo.png', '.hidden.txt'])
    fs.writeFileSync(join(workspacesFolder, name), '');
  fs.mkdirSync(join(workspacesFolder, 'zeta'));
  const { entries } = await call('folder.list', { path: workspacesFolder });
  const wanted = [`${EXERCISE} workspace`, 'zeta folder', '0.celab session', 'es2.ZIP zip', 'sol.txt text'];
  expect(entries.map(({ name, kind }) => `${name} ${kind}`)).toEqual(wanted);
});
