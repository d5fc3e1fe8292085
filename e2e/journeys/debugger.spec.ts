import path from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test, type Lab } from '../support/fixture.ts';
import * as student from './student.ts';
import { button, markedLine, move, SOLUTIONS, tab, variable } from './student.ts';

async function runToLine(lab: Lab, code: string): Promise<void> {
  await student.openDriver(lab, SOLUTIONS.right);
  await student.select(lab.page, code);
  await lab.page.keyboard.press('F9');
  await student.run(lab.page);
  await expect(markedLine(lab.page, 'current')).toContainText(code);
}

/** All that the panes say about the machine and the rings. */
async function wholeState(page: Page): Promise<string[]> {
  const texts = [];
  for (const name of ['Variables', 'CPU', 'Kernel', 'Card', 'Fields']) {
    await tab(page, name).click();
    await student.settledStep(page);
    texts.push(await page.getByRole('tabpanel', { name, exact: true }).innerText());
  }
  return [...texts, await page.getByTestId('picture').ariaSnapshot()];
}

test('follow a race from its finding back to the line', async ({ lab, page }) => {
  await student.openDriver(lab, SOLUTIONS.racy);
  await button(page, 'Check').click();
  await student.expectVerdict(page, 'full', 'fail');
  await student.expectVerdict(page, 'exam', 'pass');
  await expect(page.getByTestId('headline')).toContainText("The course's test would accept this driver");
  await expect(markedLine(page, 'finding')).toBeVisible();

  const detected = await student.settledStep(page);
  const beginning = page
    .getByRole('list', { name: 'How it happened' })
    .getByRole('button')
    .filter({ hasText: 'io.cpp:' })
    .first();
  const line = /io\.cpp:(\d+)$/.exec(await beginning.innerText())![1];
  expect(await move(page, () => beginning.click())).toBeLessThan(detected);
  await expect(page.locator('#code .cm-lineNumbers .cm-activeLineGutter')).toHaveText(line);
  await tab(page, 'Variables').click();
  await expect(page.getByTestId('machine')).toContainText('c_send');
});

test('step back and forward to an identical state', async ({ lab, page }) => {
  await runToLine(lab, 'net.s[tail].len');
  const start = await student.settledStep(page);
  const before = await wholeState(page);

  await move(page, () => page.keyboard.press('F10'));
  const published = await move(page, () => page.keyboard.press('F10'));
  await expect(markedLine(page, 'current')).toContainText('sem_signal');
  const after = await wholeState(page);
  after.forEach((text, pane) => pane > 0 && expect(text).not.toBe(before[pane]));

  await move(page, () => page.keyboard.press('ControlOrMeta+F10'));
  expect(await move(page, () => page.keyboard.press('ControlOrMeta+F10'))).toBe(start);
  expect(await wholeState(page)).toEqual(before);

  await move(page, () => page.keyboard.press('F10'));
  expect(await move(page, () => page.keyboard.press('F10'))).toBe(published);
  expect(await wholeState(page)).toEqual(after);
  expect(await move(page, () => button(page, 'Previous instruction').click())).toBe(published - 1);
  expect(await move(page, () => button(page, 'Back to a breakpoint').click())).toBe(start);
});

test('reopen a session, inspect a variable and find who wrote it', async ({ lab }) => {
  await student.openDriver(lab, SOLUTIONS.short);
  await student.run(lab.page);
  const session = path.join(lab.tempDir, 'short.celab');
  await student.saveSession(lab, session);

  const page = await lab.restart();
  await student.pick(lab, session, () => button(page, 'Open session…').click());
  await expect(page.getByTestId('save-state')).toHaveText('Read-only');
  await student.select(page, 'net.s[tail].len');
  await page.keyboard.press('F9');
  await move(page, () => button(page, 'Back to a breakpoint').click());
  await expect(variable(page, 'tail')).toHaveText('0');
  await button(page, 'm').click();
  await expect(variable(page, 'src')).toContainText(/66051|0x0*10203/);

  await move(page, () => button(page, 'Who last wrote src?').click());
  await expect(page.locator('#code .cm-activeLine')).toContainText('m->src = myaddr;');
});

test('in manual mode the card sends only when told', async ({ lab, page }) => {
  await student.openDriver(lab, SOLUTIONS.right);
  await page.getByRole('button', { name: /^Manual card/ }).click();
  await student.run(page, 'one-message');
  const ring = page.getByTestId('ring-actual');
  await expect(page.getByText('everything now waits for it')).toBeVisible();
  await expect(ring.getByRole('button', { name: 'Slot 0: queued' })).toBeVisible();
  await expect(ring).toContainText('HEAD 0, TAIL 1');

  await button(page, 'Finish the next message').click();
  await expect(ring).toContainText('HEAD 1, TAIL 1');
  await expect(ring.getByRole('button', { name: 'Slot 0: free' })).toBeVisible();
  await tab(page, 'Card').click();
  await expect(page.getByTestId('packet')).toHaveCount(1);
});

test('the timeline scrubs, searches, plays and finds the first difference', async ({ lab, page }) => {
  await student.openDriver(lab, SOLUTIONS.short);
  await student.run(page);
  const [moment, slider] = [page.getByTestId('moment'), page.getByRole('slider', { name: 'Selected moment' })];
  await slider.press('Home');
  await expect(moment).toHaveAttribute('data-seq', '0');
  await slider.press('ArrowRight');
  await expect(moment).toHaveAttribute('data-seq', '1');

  const last = Number(await slider.getAttribute('aria-valuemax'));
  await slider.click({ position: { x: (await slider.boundingBox())!.width / 2, y: 5 } });
  await expect.poll(async () => Math.abs(Number(await moment.getAttribute('data-seq')) - last / 2)).toBeLessThan(2);

  await page.keyboard.press('F7');
  await expect(moment).toContainText('Ring changes and differs');
  await expect(page.getByTestId('agreement')).toContainText('difference');

  await page.getByRole('searchbox', { name: 'Search the events' }).fill('TAIL');
  await page.getByRole('combobox', { name: 'Kind of event' }).selectOption('Card registers');
  await page.getByRole('searchbox').press('Enter');
  await expect(moment).toContainText(/(Reads|Writes) TAIL/);

  await page.getByRole('combobox', { name: 'Playback speed' }).selectOption('16×');
  await button(page, 'Pause or play').click();
  await expect(moment).toHaveAttribute('data-seq', String(last));
});
