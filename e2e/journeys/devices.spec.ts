// One journey for each shape of picture other than the transmit ring.
import { expect, test } from '../support/fixture.ts';
import * as student from './student.ts';
import { button, tab, type Edit } from './student.ts';

const DEVICES: { picture: string; exercise: string; mistake: Edit; differs: RegExp; cardAction: string }[] = [
  {
    picture: 'byte stream',
    exercise: '2016-07-06',
    mistake: [' || byte == ce->stop', ''],
    differs: /Byte \d+: .*differs/,
    cardAction: 'Let a byte arrive',
  },
  {
    picture: 'pieces of a transfer',
    exercise: '2016-06-15',
    mistake: [' - reinterpret_cast<natq>(ce->buf) % DIM_PAGINA', ''],
    differs: /Piece \d+: .*differs/,
    cardAction: 'Let data arrive',
  },
  {
    picture: 'descriptor list',
    exercise: '2016-07-27',
    mistake: ['min<natl>(size - offset, DIM_PAGINA)', 'DIM_PAGINA'],
    differs: /Descriptor \d+: .*differs/,
    cardAction: 'Let data arrive',
  },
  {
    picture: 'receive ring',
    exercise: '2018-07-04',
    mistake: ['buf, packet->payload,', 'buf, packet,'],
    differs: /Slot \d+: .*differs/,
    cardAction: 'Let a message arrive',
  },
];

for (const { picture, exercise, mistake, differs, cardAction } of DEVICES) {
  test(`the ${picture}: a right driver matches, and a wrong one shows where it differs`, async ({ lab, page }) => {
    await student.openReference(lab, exercise);
    await student.run(page);
    await student.expectVerdict(page, 'exam', 'pass');
    await expect(page.getByTestId('agreement')).toHaveText('They match');
    await expect(page.getByRole('list', { name: 'Legend' })).toContainText('delivered');

    await student.select(page, mistake[0]);
    await page.keyboard.press('Backspace');
    await page.keyboard.insertText(mistake[1]);
    await student.run(page);
    await page.getByTestId('picture').getByRole('button', { name: differs }).last().click();
    await expect(tab(page, 'Fields')).toHaveAttribute('aria-selected', 'true');
    await expect(page.getByTestId('fields')).toContainText('≠');

    await page.getByRole('button', { name: /^Manual card/ }).click();
    await student.run(page);
    await expect(button(page, cardAction)).toBeEnabled();
  });
}
