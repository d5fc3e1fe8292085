import path from 'node:path';
import { expect, test } from '../support/fixture.ts';
import * as student from './student.ts';
import { button, markedLine, SOLUTIONS, tab } from './student.ts';

test('two clicks reach a first run, and the skeleton fails with a reason', async ({ page }) => {
  await student.openExercise(page);
  await button(page, 'Run').click();
  await student.expectVerdict(page, 'exam', 'fail');
  await expect(page.getByTestId('finding').first()).toHaveAttribute('data-code', 'missing-gate');
  await expect(tab(page, 'io.s')).toHaveAttribute('aria-selected', 'true');
});

test('write, run, compare the rings, save, quit and replay the saved run', async ({ lab }) => {
  let { page } = lab;
  await student.openExercise(page);
  await student.typeDriver(lab, SOLUTIONS.short);
  await student.run(page);
  await student.expectVerdict(page, 'exam', 'fail');
  await expect(page.getByTestId('finding').first()).toHaveAttribute('data-code', 'ring-mismatch');
  await expect(markedLine(page, 'finding')).toContainText('net.s[tail].len = len;');

  const lengths = async () => {
    await page.getByTestId('ring-actual').getByRole('button', { name: 'Slot 0: queued, differs' }).click();
    const row = page.getByTestId('fields').getByRole('row').filter({ hasText: '≠' }).filter({ hasText: /^len/ });
    await expect(row).toBeVisible();
    return (await row.getByRole('cell').allInnerTexts()).map(Number);
  };
  const [expected, actual] = await lengths();
  expect(expected - actual).toBe(12);
  await expect(page.getByTestId('difference')).toHaveText(new RegExp(`Slot 0, len\\s*${expected} ≠ ${actual}`));
  const session = path.join(lab.tempDir, 'prova è.celab');
  await student.saveSession(lab, session);

  await student.replace(page, '.len = len;', '.len = len + 12;');
  await expect(page.getByTestId('stale')).toBeVisible();
  await student.expectVerdict(page, 'exam', 'none');
  await student.run(page);
  await student.expectVerdict(page, 'exam', 'pass');
  await expect(page.getByTestId('agreement')).toHaveText('They match');
  await student.expectSaved(page);

  page = await lab.restart();
  await expect(page.getByTestId(`exercise-${student.EXERCISE}`)).toContainText('Course test passed');
  await page.getByRole('button', { name: /prova è\.celab/ }).click();
  await expect(markedLine(page, 'finding')).toContainText('net.s[tail].len = len;');
  expect(await lengths()).toEqual([expected, actual]);

  await button(page, 'All exercises').click();
  await student.openExercise(page);
  await student.run(page);
  await student.expectVerdict(page, 'exam', 'pass');
});

test('an endless loop ends in a finding', async ({ lab, page }) => {
  await student.openDriver(lab, SOLUTIONS.right.replace('// entry', 'for (;;) len++;'));
  await student.run(page);
  await expect(page.getByTestId('finding').first()).toHaveAttribute('data-code', 'runaway');
  await expect(markedLine(page, 'finding')).toContainText('for (;;) len++;');
});

test('Stop ends an endless loop, and the window goes on working', async ({ lab, page }) => {
  await student.openDriver(lab, SOLUTIONS.right);
  // A driver's endless loop is found in an instant. A user program gets millions of events, so there is a run to stop.
  await student.writeOwnProgram(page, 'natl s = sem_ini(1); for (;;) { sem_wait(s); sem_signal(s); }');
  // Pressed from inside the page, so that a slow test runner cannot let the run end by itself first.
  await page.evaluate(() => {
    const watcher = new MutationObserver(() => {
      const status = document.querySelector<HTMLElement>('[data-testid=job]');
      if (!/Running|steps/.test(status?.innerText ?? '')) return;
      watcher.disconnect();
      status!.querySelector<HTMLElement>('button:last-child')!.click();
    });
    watcher.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  await student.run(page);
  await expect(page.getByTestId('headline')).toContainText('Stopped.');

  await student.run(page, 'exam');
  await student.expectVerdict(page, 'exam', 'pass');
});

test('a right driver passes the full check, which says what it searched', async ({ lab, page }) => {
  await student.openDriver(lab, SOLUTIONS.right);
  await button(page, 'Check').click();
  await student.expectVerdict(page, 'full', 'pass');
  await student.expectVerdict(page, 'exam', 'pass');
  await expect(page.getByTestId('headline')).toContainText(/\d+ scenarios under [\d,]+ schedules/);

  await button(page, 'Hide the picture').click();
  await expect(page.getByTestId('picture')).toHaveCount(0);
  await button(page, 'One message').click();
  await expect(page.getByTestId('headline')).toContainText('Passed: One message');
});
