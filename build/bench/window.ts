// The desktop app, driven by Playwright.
import type { Page } from '@playwright/test';
import { checkoutCommand, launchElectron } from '../../e2e/support/hosts.ts';
import { clangAndLld } from './baselines.ts';
import { median, samples } from './measure.ts';
import type { Studio } from './studio.ts';
import { ratioRow, timeRow, type Row } from './table.ts';

/** Runs in the page, so that the time holds none of Playwright's polling. It gives the clock's time when the condition holds. */
function whenTrue(condition: string): string {
  return `new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error('The window stopped at: ' + document.body.innerText)), 30000);
    const look = () => (${condition}) && (resolve(Date.now()), observer.disconnect());
    const observer = new MutationObserver(look);
    observer.observe(document, { subtree: true, childList: true, attributes: true });
    look();
  })`;
}

const EDITABLE = `document.querySelector('.cm-content[contenteditable=true]')`;
const PASSED = `document.querySelector('[data-testid=verdict-exam][data-verdict=pass]')`;
const STALE = `document.querySelector('[data-testid=stale]')`;

async function editToVerdict(page: Page, line: string, pause = 0): Promise<number> {
  await page.getByRole('textbox', { name: 'io/io.cpp' }).focus();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.press('Enter');
  // Lets the last run finish drawing.
  await page.waitForTimeout(400);
  await page.keyboard.insertText(line);
  if (pause > 0) await page.waitForTimeout(pause);
  return page.evaluate<number>(`(async () => {
    if (${PASSED}) await ${whenTrue(STALE)};
    const start = Date.now();
    document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: 'F5', ctrlKey: true, bubbles: true }));
    return (await ${whenTrue(`${PASSED} && !${STALE}`)}) - start;
  })()`);
}

export async function* measureWindow(studio: Studio): AsyncGenerator<Row> {
  if (!process.env.CELAB_ELECTRON) {
    yield { measure: 'The window', result: '**not measured**: Electron cannot run here' };
    return;
  }
  const workspace = studio.workspace('window');
  const command = [...checkoutCommand(), workspace];
  const starts = await samples(5, async () => {
    const start = Date.now();
    const { page, kill } = await launchElectron(command, studio.env);
    return (await page.evaluate<number>(whenTrue(EDITABLE)).finally(kill)) - start;
  });
  yield timeRow('Start to an editable window', median(starts), 1500);

  const bare = { name: 'clang plus lld', ms: await clangAndLld(studio, workspace) };
  yield timeRow('Baseline: bare clang plus lld', bare.ms);
  const { page, kill } = await launchElectron(command, studio.env);
  try {
    const edits = await samples(12, () => editToVerdict(page, studio.newLine()));
    yield ratioRow('Edit to `exam` verdict, in the window', median(edits.slice(1)), bare, 1.7);
    const rested = await samples(11, () => editToVerdict(page, studio.newLine(), 1500));
    yield ratioRow('The same, if Run comes 1.5 s after the last key', median(rested), bare, 1.7);
  } finally {
    await kill();
  }
}
