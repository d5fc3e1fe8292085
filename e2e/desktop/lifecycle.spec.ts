import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { editor, expectSaved, runCelab } from '../journeys/student.ts';
import { expect, test } from '../support/fixture.ts';
import { append, driverOnDisk, expectRings, runAndPass, solvedWorkspace } from './steps.ts';

test('a second instance hands its session to the first, and exits', async ({ lab, page }) => {
  runCelab(lab, 'run', solvedWorkspace(lab), '--save', 'la mia corsa è.celab');
  await expect(page.getByTestId('exercise-2018-06-13')).toBeVisible();
  const [program, ...args] = lab.command;
  // The path is relative to the second instance's folder, not the first's.
  await promisify(execFile)(program, ['--no-sandbox', ...args, 'la mia corsa è.celab'], { cwd: lab.tempDir, env: lab.env });
  await expectRings(page);
  expect(lab.app.windows()).toHaveLength(1);
});

test('an argument that is no session is refused by name and left as it was', async ({ idleLab: lab }) => {
  const file = path.join(lab.tempDir, 'notes.celab');
  fs.writeFileSync(file, 'not a database');
  const page = await lab.start(file);
  await expect(page.getByRole('alert')).toContainText('notes.celab');
  expect(fs.readFileSync(file, 'utf8')).toBe('not a database');
});

test('an edit made just before closing is saved', async ({ idleLab: lab }) => {
  const workspace = solvedWorkspace(lab);
  const page = await lab.start(workspace);
  await editor(page).waitFor();
  // With no timers there is no autosave, so only closing can write the edit.
  await page.evaluate(() => void (window.setTimeout = () => 0));
  await append(page, '// last words');
  expect(driverOnDisk(workspace)).not.toContain('last words');
  await lab.quit();
  expect(driverOnDisk(workspace)).toContain('// last words');
});

test('a crashed worker is reported, and the text is kept and runs', async ({ idleLab: lab }) => {
  const workspace = solvedWorkspace(lab);
  const page = await lab.start(workspace);
  await editor(page).waitFor();
  await lab.app.evaluate(() => {
    const { Worker } = process.getBuiltinModule?.('worker_threads') ?? process.mainModule.require('worker_threads');
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.method !== 'workspace.save') return postMessage.call(this, message);
      Worker.prototype.postMessage = postMessage;
      void this.terminate();
    };
  });
  await append(page, '// typed during the crash');
  await expect(page.getByText('stopped unexpectedly').first()).toBeVisible();
  await expectSaved(page);
  expect(driverOnDisk(workspace)).toContain('// typed during the crash');
  await runAndPass(page);
});

for (const [state, content] of [['missing', null], ['broken', 'not a program']] as const) {
  test(`a ${state} compiler is reported at start, with the remedy`, async ({ idleLab: lab }) => {
    lab.env.CELAB_ZIG = path.join(lab.tempDir, 'zig');
    if (content) fs.writeFileSync(lab.env.CELAB_ZIG, content, { mode: 0o755 });
    const page = await lab.start();
    await expect(page.getByText(`The compiler at ${lab.env.CELAB_ZIG}`)).toContainText('Reinstall CE Lab');
  });
}
