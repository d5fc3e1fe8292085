import path from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { root } from '../../../build/paths.ts';
import * as student from '../../journeys/student.ts';
import { button, EXERCISE, tab } from '../../journeys/student.ts';
import { expect, test } from '../fixture.ts';

async function take(page: Page, name: string, part: Page | Locator = page): Promise<void> {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  await page.mouse.move(0, 0);
  await part.screenshot({ path: path.join(root, 'docs/images', `${name}.png`), animations: 'disabled' });
}

test('workbench', async ({ lab, page }) => {
  await student.openReference(lab, EXERCISE, [
    ['\tsem_wait(net.mutex);\n\tnatl tail', '\tnatl tail'],
    ['\t\tsem_signal(net.mutex);\n\t\tdelete', '\t\tdelete'],
    ['\tsem_signal(net.mutex);\n\treturn true', '\treturn true'],
  ]);
  await button(page, 'Check').click();
  await student.expectVerdict(page, 'full', 'fail');
  await expect(student.markedLine(page, 'finding')).toBeVisible();
  await take(page, 'workbench');
});

test('debugger', async ({ lab, page }) => {
  await button(page, 'Theme').click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await student.openReference(lab, '2018-07-04');
  await student.select(page, 'src = packet->src');
  await page.keyboard.press('F9');
  await student.run(page);
  await student.move(page, () => page.keyboard.press('F10'));
  await student.move(page, () => page.keyboard.press('F10'));
  await expect(tab(page, 'Variables')).toHaveAttribute('aria-selected', 'true');
  await take(page, 'debugger');
});

test('stream', async ({ lab, page }) => {
  await student.openReference(lab, '2016-07-06', [[' || byte == ce->stop', '']]);
  await student.run(page);
  await expect(page.getByTestId('agreement')).toContainText('difference');
  await take(page, 'stream', page.getByTestId('picture'));
});

test('pages', async ({ lab, page }) => {
  await student.openReference(lab, '2016-06-15', [[' - reinterpret_cast<natq>(ce->buf) % DIM_PAGINA', '']]);
  await student.run(page);
  await expect(page.getByTestId('agreement')).toContainText('difference');
  await take(page, 'pages', page.getByTestId('picture'));
});
