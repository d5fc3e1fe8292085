import fs from 'node:fs';
import path from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { examFiles } from '../../core/official/testing/folders.ts';
import { expect, test } from '../support/fixture.ts';
import * as student from './student.ts';
import { button, editor, SOLUTIONS, tab } from './student.ts';

const driverIn = (folder: string) => fs.readFileSync(path.join(folder, 'io/io.cpp'), 'utf8');

test('fix a compile error', async ({ lab, page }) => {
  await student.openDriver(lab, SOLUTIONS.broken);
  await student.run(page);
  const diagnostic = page.getByTestId('diagnostic').first();
  await expect(diagnostic).toContainText("undeclared identifier 'nowhere'");
  await diagnostic.click();
  await expect(page.locator('#code .cm-activeLine .cm-lintRange-error')).toHaveText('nowhere');

  await student.replace(page, 'nowhere', 'dst');
  await expect(page.getByText('It compiles now')).toBeVisible();
  await expect(page.locator('#code .cm-lintRange-error')).toHaveCount(0);
  await page.keyboard.press('F5');
  await student.expectVerdict(page, 'exam', 'pass');

  await student.replace(page, 'm->len = len;', 'm->len = ;');
  await student.run(page);
  await expect(diagnostic).toContainText('expected expression');
  await expect(page.getByTestId('moment'), 'the earlier run').toHaveCount(0);
});

test('completion, hover help, holes and read-only headers', async ({ page }) => {
  await student.openExercise(page);
  await page.keyboard.press('F4');
  await expect(page.locator('#code .cm-activeLine')).toContainText('c_send');
  await page.keyboard.press('F4');
  await expect(tab(page, 'io.s')).toHaveAttribute('aria-selected', 'true');

  await tab(page, 'io.cpp').click();
  await editor(page).press('ControlOrMeta+Home');
  await page.keyboard.type('trasf');
  await page.getByRole('option', { name: 'trasforma' }).click();
  await expect(page.locator('#code .cm-activeLine')).toContainText('trasforma');
  await page.locator('#code .cm-activeLine').hover({ position: { x: 30, y: 8 } });
  await expect(page.locator('.cm-tooltip-hover')).toContainText(/physical/i);

  await button(page, 'Headers').click();
  await page.getByRole('menuitem', { name: /libce\.h/ }).click();
  await expect(editor(page)).toHaveAttribute('aria-readonly', 'true');
});

test('a reset can be undone, and a solution file imported', async ({ lab, page }) => {
  const folder = await student.openDriver(lab, SOLUTIONS.right);
  const written = driverIn(folder);
  await student.command(page, 'Reset to the skeleton');
  await expect.poll(() => driverIn(folder)).not.toContain('net.kept');
  await editor(page).press('ControlOrMeta+z');
  await expect.poll(() => driverIn(folder)).toBe(written);

  const file = path.join(lab.tempDir, 'sol-es2.txt');
  fs.writeFileSync(file, SOLUTIONS.broken);
  await student.pick(lab, file, () => student.command(page, 'Import'));
  await expect.poll(() => driverIn(folder)).toContain('m->dst = nowhere;');
});

test("the student's own program runs as a scenario, and its output stays text", async ({ lab, page }) => {
  await student.openDriver(lab, SOLUTIONS.right.replace('// entry', 'flog(LOG_INFO, "<b>bold</b>");'));
  await button(page, 'Write your own user program').click();
  await expect(tab(page, 'utente.cpp')).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('combobox', { name: 'Scenario' })).toHaveValue('own');
  await student.run(page);
  await expect(page.getByTestId('headline')).toContainText('Passed');
  await tab(page, 'Output').click();
  await expect(page.getByTestId('output')).toContainText('<b>bold</b>');
});

test('an edit made in another editor is picked up', async ({ lab, page }) => {
  const folder = await student.openDriver(lab, SOLUTIONS.right);
  await student.run(page);
  fs.writeFileSync(path.join(folder, 'io/io.cpp'), driverIn(folder).replace('len + 12', 'len'));
  await expect(page.getByTestId('notice')).toContainText('changed in another editor');
  await expect(page.getByTestId('stale')).toBeVisible();
  await student.run(page);
  await student.expectVerdict(page, 'exam', 'fail');
});

for (const [choice, kept, dropped] of [
  ['Keep mine', '// mine', '// theirs'],
  ['Use theirs', '// theirs', '// mine'],
]) {
  test(`edits on both sides are never overwritten silently: ${choice}`, async ({ lab, page }) => {
    const folder = await student.openDriver(lab, SOLUTIONS.right);
    const theirs = `// theirs\n${driverIn(folder)}`;
    // With the page's clock stopped the autosave cannot come first, however slow this test is.
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 3_600_000);
    await editor(page).press('ControlOrMeta+Home');
    await page.keyboard.insertText('// mine\n');
    await expect(page.getByTestId('save-state')).toHaveText('Saving…');
    fs.writeFileSync(path.join(folder, 'io/io.cpp'), theirs);
    await page.clock.resume();

    await expect(page.getByText('io.cpp was also changed in another editor')).toBeVisible();
    expect(driverIn(folder)).toBe(theirs);
    await button(page, 'Compare').click();
    await expect(page.getByRole('dialog')).toContainText(/mine.*theirs/);
    await page.getByRole('dialog').getByRole('button', { name: choice }).click();
    await student.expectSaved(page);
    expect(driverIn(folder)).toContain(kept);
    expect(driverIn(folder)).not.toContain(dropped);
    await expect(editor(page)).toContainText(kept);
  });
}

test('when the folder is deleted the text stays, and can be saved elsewhere', async ({ lab, page }) => {
  const folder = await student.openDriver(lab, SOLUTIONS.right);
  fs.rmSync(folder, { recursive: true });
  await student.replace(page, '// entry', '// still mine');
  await expect(page.getByRole('alert')).toContainText('Your text is still here');
  await button(page, 'Save in a new folder').click();
  await student.expectSaved(page);
  const [rescued] = fs.readdirSync(lab.workspacesDir);
  expect(driverIn(path.join(lab.workspacesDir, rescued))).toContain('// still mine');
});

test("an exam's zip opens as it is, and runs", async ({ lab, page }) => {
  const entries = Object.entries(examFiles('v5')).map(([file, text]) => [`es2/nucleo/${file}`, strToU8(text)]);
  const zip = path.join(lab.tempDir, 'es2.zip');
  fs.writeFileSync(zip, zipSync(Object.fromEntries(entries)));
  await student.pick(lab, zip, () => button(page, 'Open exam zip…').click());
  await expect(page.getByText('official folder v5')).toBeVisible();
  await student.run(page);
  await student.expectVerdict(page, 'exam', 'pass');
  await expect(page.getByTestId('agreement')).toHaveText('They match');
});

test('a broken compiler is reported at start', async ({ idleLab }) => {
  idleLab.env.CELAB_ZIG = path.join(idleLab.tempDir, 'no-compiler');
  const page = await idleLab.start();
  await expect(page.getByRole('alert')).toContainText(/compiler/i);
});

test('a file that is no session is refused by name', async ({ lab, page }) => {
  const file = path.join(lab.tempDir, 'appunti.celab');
  fs.writeFileSync(file, 'not a database');
  await student.pick(lab, file, () => button(page, 'Open session…').click());
  await expect(page.getByRole('alert')).toContainText('appunti.celab');
  await student.openExercise(page);
  await expect(page.getByRole('alert')).toHaveCount(0);
});
