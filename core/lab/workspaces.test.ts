import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { breakDisk } from '../session/testing/scratch';
import { sourcesOf, startLab, startLabWithWorkspace } from './testing/bench';
import { EXERCISE, SOLUTIONS } from './testing/drivers';

const file = 'io/io.cpp';
const read = (path: string) => fs.readFileSync(path, 'utf8');

test("an exercise's workspace is made once, beside anything else of that name, and then reopened with its edits", async () => {
  const { call, home, workspacesFolder } = startLab();
  fs.mkdirSync(join(workspacesFolder, EXERCISE), { recursive: true });
  fs.writeFileSync(join(workspacesFolder, EXERCISE, 'notes.txt'), 'mine');
  const { path, files, scenarios } = await call('workspace.openExercise', { exercise: EXERCISE });
  expect([path, files.map((source) => source.file), scenarios[0].name]).toEqual([
    join(workspacesFolder, `${EXERCISE}-2`),
    ['io/io.cpp', 'io/io.s'],
    'exam',
  ]);
  await call('workspace.save', { workspace: path, file, text: 'edited', base: files[0].revision });
  expect((await startLabWithWorkspace(home)).opened).toMatchObject({ path, files: [{ text: 'edited' }, {}], drafts: {} });
});

test('an outside edit is announced, and our own saves are not', async () => {
  const { call, upon, heard, workspace, base } = await startLabWithWorkspace();
  await call('workspace.save', { workspace, file, text: 'mine', base });
  fs.writeFileSync(join(workspace, 'io', 'io.s'), 'theirs\r\n');
  await upon('file-changed', () => null);
  fs.rmSync(join(workspace, 'io', 'io.s'));
  await upon('file-changed', () => null);
  expect(heard).toMatchObject([
    { workspace, file: { file: 'io/io.s', text: 'theirs\n' } },
    { file: { file: 'io/io.s', revision: null } },
  ]);
});

test('between two instances a stale save is a conflict, and neither text is lost', async () => {
  const first = await startLabWithWorkspace();
  const { call, workspace, base, cpp } = await startLabWithWorkspace(first.home);
  await first.call('workspace.save', { workspace, file, text: 'theirs', base });
  const outcome = await call('workspace.save', { workspace, file, text: 'mine', base });
  if (outcome.status !== 'conflict') throw new Error('no conflict');
  expect([outcome.disk.text, read(cpp)]).toEqual(['theirs', 'theirs']);
  expect((await call('workspace.open', { path: workspace })).drafts).toEqual({ [file]: 'mine' });

  await call('workspace.save', { workspace, file, text: 'mine', base: outcome.disk.revision });
  const [replaced] = await call('history.list', { workspace });
  expect(read(cpp)).toBe('mine');
  expect(await call('history.get', { attempt: replaced.id })).toMatchObject({ kind: 'replaced', files: { [file]: 'theirs' } });
});

test.each([
  ['ENOSPC', 'disk-full'],
  ['EACCES', 'read-only'],
  ['EROFS', 'read-only'],
] as const)('a save that meets %s says %s, keeps the old file, and offers the text after a restart', async (fault, code) => {
  const { refusal, home, workspace, base, cpp, opened } = await startLabWithWorkspace();
  const mend = breakDisk(workspace, fault);
  const error = await refusal('workspace.save', { workspace, file, text: 'precious', base });
  expect(error).toEqual({ code, text: { en: expect.stringContaining(cpp), it: expect.stringContaining(cpp) } });
  expect(read(cpp)).toBe(opened.files[0].text);
  mend();
  const later = await startLabWithWorkspace(home);
  expect(later.opened.drafts).toEqual({ [file]: 'precious' });
  await later.call('workspace.discardDrafts', { workspace });
  expect((await later.call('workspace.open', { path: workspace })).drafts).toEqual({});
  expect(await later.call('history.list', { workspace })).toMatchObject([{ kind: 'replaced' }]);
});

test('a deleted workspace is announced, and can be made again from the text on screen', async () => {
  const { call, refusal, upon, workspace, base, cpp } = await startLabWithWorkspace();
  fs.rmSync(workspace, { recursive: true });
  await upon('workspace-missing', () => null);
  expect(await refusal('workspace.save', { workspace, file, text: 'precious', base })).toMatchObject({ code: 'missing' });
  await call('workspace.create', { exercise: EXERCISE, path: workspace, files: { [file]: 'precious' } });
  expect(read(cpp)).toBe('precious');
  expect((await refusal('workspace.create', { exercise: EXERCISE, path: workspace })).text.en).toContain('already exists');
});

test.each(['../outside.h', '/outside.h', 'io/../../outside.h', 'io\\..\\x.h', 'celab.json', '.git/x.h', '__proto__'])(
  'nothing is saved or created as %s',
  async (key) => {
    const { refusal, workspace, workspacesFolder } = await startLabWithWorkspace();
    expect((await refusal('workspace.save', { workspace, file: key, text: 'x', base: null })).text.en).toContain(
      'not a file that can',
    );
    if (key !== '__proto__') await refusal('workspace.create', { exercise: EXERCISE, files: { [key]: 'x' } });
    expect(fs.readdirSync(workspacesFolder)).toEqual([EXERCISE]);
  },
);

test("saving the student's own program adds its scenario, which runs", async () => {
  const { call, workspace, opened, run } = await startLabWithWorkspace();
  const names = async () => (await call('workspace.scenarios', { workspace })).map(({ name }) => name);
  expect(await names()).not.toContain('own');
  await call('workspace.save', { workspace, file: 'utente/utente.cpp', text: opened.exercise.ownProgram, base: null });
  expect(await names()).toContain('own');
  expect((await run('right', { scenario: 'own' })).result).toMatchObject({ outcome: 'finished', findings: [] });
});

test('import, export, reset and the reference return texts and write nothing', async () => {
  const { call, home, workspace, cpp, opened } = await startLabWithWorkspace();
  const path = join(home, 'sol-es2.txt');
  fs.writeFileSync(path, Buffer.from(`\uFEFF${SOLUTIONS.right.replaceAll('\n', '\r\n')}`, 'utf16le'));
  const files = await call('workspace.importSolution', { workspace, files: {}, path });
  expect(files).toEqual(sourcesOf('right'));
  expect(await call('workspace.exportSolution', { workspace, files })).toContain('perché è già partito');
  expect(await call('holes', { text: files[file] })).toHaveLength(2);
  expect((await call('workspace.skeleton', { workspace }))[file]).toBe(opened.files[0].text);
  expect((await call('workspace.reference', { workspace }))[file]).not.toBe(opened.files[0].text);
  expect(read(cpp)).toBe(opened.files[0].text);
});
