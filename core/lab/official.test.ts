import fs from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { examFiles, writeExam } from '../official/testing/folders';
import { startLab } from './testing/bench';

function zipOf(home: string, files: Record<string, string>) {
  const entries = Object.entries(files).map(([key, content]) => [`es2/nucleo/${key}`, strToU8(content)]);
  fs.writeFileSync(join(home, 'es2.zip'), zipSync(Object.fromEntries(entries)));
  return join(home, 'es2.zip');
}

test("in an exam folder the lab edits, resets and runs the driver's two files, and writes nothing else", async () => {
  const { call, refusal, home } = startLab();
  const [empty, solved] = [examFiles('v5', false), examFiles('v5')];
  const root = writeExam(home, empty);
  const listing = () => fs.readdirSync(join(home, 'es2'), { recursive: true }).sort();
  const before = listing();
  const { path: workspace, official, files } = await call('workspace.open', { path: join(home, 'es2') });
  expect([workspace, official, files.map(({ file }) => file)]).toEqual([root, 'v5', ['io/io.cpp', 'io/io.s']]);

  for (const { file, revision } of files) await call('workspace.save', { workspace, file, text: solved[file], base: revision });
  await refusal('workspace.save', { workspace, file: 'utente/utente.cpp', text: 'x', base: null });
  await refusal('build', { workspace, files: { 'include/costanti.h': '' } });
  const { session } = await call('run', { job: 'job', workspace, files: {}, scenario: 'exam' });
  expect(session!.result).toMatchObject({ exam: 'pass', findings: [] });
  expect((await call('workspace.skeleton', { workspace }))['io/io.cpp']).not.toContain('net.oldest');
  expect(listing()).toEqual(before);
});

test('a zip is unpacked into a new folder each time, and one that holds no exam leaves nothing', async () => {
  const { call, refusal, home, workspacesFolder } = startLab();
  const path = zipOf(home, examFiles('v8'));
  expect(await call('workspace.open', { path })).toMatchObject({
    official: 'v8',
    path: join(workspacesFolder, 'es2', 'es2', 'nucleo'),
  });
  await call('workspace.open', { path });
  const { text } = await refusal('workspace.open', { path: zipOf(home, { 'notes.txt': 'hello' }) });
  expect(text.en).toContain(`${path} is neither`);
  expect(fs.readdirSync(workspacesFolder)).toEqual(['es2', 'es2-2']);
});
