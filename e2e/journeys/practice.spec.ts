import { expect, test } from '../support/fixture.ts';
import * as student from './student.ts';
import { button, SOLUTIONS, tab } from './student.ts';

test('sit a mock exam', async ({ lab, page }) => {
  await student.openExercise(page);
  await button(page, 'Mock exam…').click();
  await page.getByRole('spinbutton', { name: 'Minutes' }).fill('45');
  await button(page, 'Start').click();
  await expect(page.getByRole('timer')).toContainText(/0:4\d:\d\d/);

  await student.typeDriver(lab, SOLUTIONS.racy);
  await button(page, 'Run the test').click();
  await expect(page.getByTestId('mock-output')).toContainText("The course's test passes");
  for (const help of [button(page, 'Check'), tab(page, 'Solution'), page.getByTestId('finding'), page.getByTestId('picture')]) {
    await expect(help).toHaveCount(0);
  }

  await button(page, 'Hand in').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Hand in' }).click();
  await student.expectVerdict(page, 'full', 'fail');
  await student.expectVerdict(page, 'exam', 'pass');
  await expect(page.getByText('Mock exam handed in')).toBeVisible();
  await expect(page.getByTestId('finding').first()).toBeVisible();
});

test('a mock exam outlives a restart, and is handed in when the time is up', async ({ lab }) => {
  await student.openExercise(lab.page);
  await button(lab.page, 'Mock exam…').click();
  await button(lab.page, 'Start').click();
  await expect(lab.page.getByRole('timer')).toBeVisible();

  const page = await lab.restart();
  await button(page, 'Go back to it').click();
  await expect(page.getByRole('timer')).toBeVisible();
  await page.clock.setFixedTime(Date.now() + 2 * 3_600_000);
  await student.expectVerdict(page, 'exam', 'fail');
  await expect(page.getByText('Mock exam handed in')).toBeVisible();
});

test('an earlier attempt can be restored, and the reference compared', async ({ lab, page }) => {
  await student.openDriver(lab, SOLUTIONS.right);
  await student.run(page);
  await student.replace(page, 'len + 12', 'len');
  await student.run(page);
  await tab(page, 'Attempts').click();
  await expect(page.getByTestId('attempt')).toHaveText([/Failed/, /Passed/]);
  await page.getByTestId('attempt').last().getByRole('button', { name: 'Restore' }).click();
  await expect(page.getByTestId('stale')).toBeVisible();
  await student.run(page);
  await student.expectVerdict(page, 'exam', 'pass');

  await tab(page, 'Solution').click();
  await button(page, 'Show the solution').click();
  await expect(page.locator('#side .cm-deletedChunk').filter({ hasText: 'kept[DIM_RING]' })).toBeVisible();
  await expect(page.locator('#side .cm-changedLine').first()).toBeVisible();
});
