import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from '../support/fixture.ts';
import * as student from './student.ts';
import { button, SOLUTIONS, tab } from './student.ts';

async function expectAccessible(page: Page, screen: string): Promise<void> {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  const found = serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.any[0]?.message ?? ''}`));
  expect.soft(found, screen).toEqual([]);
}

async function choose(page: Page, menu: string, item: string): Promise<void> {
  await button(page, menu).click();
  await page.getByRole('menuitemradio', { name: item }).click();
}

for (const theme of ['Light', 'Dark']) {
  test(`no serious accessibility violation: ${theme}`, async ({ lab, page }) => {
    test.slow();
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await choose(page, 'Theme', theme);
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme.toLowerCase());
    await expectAccessible(page, 'home');
    await student.openDriver(lab, SOLUTIONS.broken.replace('len + 12', 'len'));
    await expectAccessible(page, 'statement');
    await student.run(page);
    await expectAccessible(page, 'compile error');

    await student.replace(page, 'nowhere', 'dst');
    await student.run(page);
    for (const name of [
      'Findings',
      'Fields',
      'Variables',
      'CPU',
      'Kernel',
      'Memory',
      'Card',
      'Output',
      'Events',
      'Attempts',
      'Solution',
    ]) {
      await tab(page, name).click();
      if (name === 'Solution') await button(page, 'Show the solution').click();
      await expectAccessible(page, name);
    }
    await page.keyboard.press('F1');
    await expectAccessible(page, 'commands');
  });
}

test.describe('on an Italian system', () => {
  test.use({ language: 'it' });

  test('the window is Italian until it is switched, and remembers its look', async ({ lab }) => {
    let { page } = lab;
    await expect(page.locator('html')).toHaveAttribute('lang', 'it');
    await student.openExercise(page);
    await button(page, 'Esegui').click();
    const finding = page.getByTestId('finding').first();
    await expect(finding).toContainText('Suggerimento');
    const width = () => page.getByRole('separator').first().getAttribute('aria-valuenow');
    const initial = await width();
    await page.getByRole('separator').first().press('ArrowRight');
    const widened = await width();
    expect(widened).not.toBe(initial);

    await choose(page, 'Tema', 'Scuro');
    await choose(page, 'Lingua', 'English');
    await expect(finding).toContainText('Hint');
    await button(page, 'All exercises').click();
    await expect(page.getByTestId(`exercise-${student.EXERCISE}`)).toBeVisible();

    page = await lab.restart();
    await student.openExercise(page);
    await expect(page.locator('html')).toHaveAttribute('lang', 'en');
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
    expect(await width()).toBe(widened);
  });
});

test('the keyboard alone reaches a run, its panes and the timeline', async ({ page }) => {
  const exercise = page.getByTestId(`exercise-${student.EXERCISE}`);
  await expect(exercise).toBeVisible();
  for (let presses = 0; presses < 20 && !(await exercise.evaluate((element) => element === document.activeElement)); presses++) {
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press('Enter');
  await expect(student.editor(page)).toBeFocused();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(student.editor(page)).not.toBeFocused();

  await page.keyboard.press('F5');
  await student.expectVerdict(page, 'exam', 'fail');
  await page.keyboard.press('ControlOrMeta+3');
  await page.keyboard.press('Home');
  await expect(page.getByTestId('moment')).toHaveAttribute('data-seq', '0');
  await page.keyboard.press('ControlOrMeta+2');
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByRole('tabpanel', { name: 'Datasheet' })).toContainText('TAIL');
});

test('no editor shortcut swallows what AltGr types', async ({ page }) => {
  await student.openExercise(page);
  const swallowed = await student.editor(page).evaluate((element) =>
    [...'[]{}#@\\'].filter((key) => {
      const press = new KeyboardEvent('keydown', { key, ctrlKey: true, altKey: true, bubbles: true, cancelable: true });
      return !element.dispatchEvent(press);
    }),
  );
  expect(swallowed).toEqual([]);
});
