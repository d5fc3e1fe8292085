// What a student does in the window, in either host.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { EXERCISE, SOLUTIONS } from '../../core/lab/testing/drivers.ts';
import { expect, type Lab } from '../support/fixture.ts';
import { celab } from '../support/hosts.ts';

export { EXERCISE, SOLUTIONS };

/** A full check tries thousands of schedules, which takes a while on a loaded machine. */
export const CHECK_TIME = { timeout: 150_000 };

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const tab = (page: Page, name: string) => page.getByRole('tab', { name: new RegExp(`^${name}( \\d+)?$`) });
export const editor = (page: Page) => page.locator('#code .cm-content');
export const markedLine = (page: Page, mark: 'current' | 'finding') => page.locator(`#code .cm-line.${mark}`);
export const variable = (page: Page, name: string) => page.locator(`[data-variable="${name}"]`).getByTestId('value').first();

export function runCelab(lab: Lab, ...args: string[]): string {
  return execFileSync(process.execPath, [celab, ...args], { cwd: lab.tempDir, env: lab.env, encoding: 'utf8', stdio: 'pipe' });
}

/** Makes a workspace that holds a solution in sol-es2.txt format. */
export function makeWorkspace(lab: Lab, solution: string): string {
  const parent = fs.mkdtempSync(path.join(lab.tempDir, 'compito '));
  const [file, folder] = [path.join(parent, 'sol-es2.txt'), path.join(parent, 'es2')];
  fs.writeFileSync(file, solution);
  runCelab(lab, 'new', EXERCISE, folder, '--solution', file);
  return folder;
}

/** Answers the file dialog that `open` brings up: the native one, or the page's own in a browser. */
export async function pick(lab: Lab, file: string, open: () => Promise<unknown>): Promise<void> {
  if (lab.host === 'electron') await lab.answerDialog(file);
  await open();
  if (lab.host === 'electron') return;
  const name = lab.page.getByRole('dialog').getByRole('textbox').last();
  await name.fill(file);
  await name.press('Enter');
}

export async function openFolder(lab: Lab, folder: string): Promise<void> {
  await expect(lab.page.getByTestId(`exercise-${EXERCISE}`)).toBeVisible();
  await pick(lab, folder, () => lab.page.keyboard.press('ControlOrMeta+o'));
  await expect(editor(lab.page)).toBeFocused();
}

/** Opens a new workspace that holds this solution, and returns its folder. */
export async function openDriver(lab: Lab, solution: string): Promise<string> {
  const folder = makeWorkspace(lab, solution);
  await openFolder(lab, folder);
  return folder;
}

/** Text of io.cpp, and what takes its place. */
export type Edit = [from: string, to: string];

/** Opens a new workspace that holds an exercise's reference solution, edited. */
export async function openReference(lab: Lab, exercise: string, edits: Edit[] = []): Promise<void> {
  const folder = path.join(lab.tempDir, exercise);
  runCelab(lab, 'new', exercise, folder, '--reference');
  const file = path.join(folder, 'io/io.cpp');
  for (const [from, to] of edits) {
    const driver = fs.readFileSync(file, 'utf8');
    expect(driver).toContain(from);
    fs.writeFileSync(file, driver.replace(from, to));
  }
  await openFolder(lab, folder);
}

export async function openExercise(page: Page, exercise = EXERCISE): Promise<void> {
  await page.getByTestId(`exercise-${exercise}`).click();
  await expect(editor(page)).toBeFocused();
}

/** Types both files of a solution into the editor. */
export async function typeDriver(lab: Lab, solution: string): Promise<void> {
  const folder = makeWorkspace(lab, solution);
  for (const name of ['io.s', 'io.cpp']) {
    await tab(lab.page, name).click();
    await lab.page.getByRole('textbox', { name: `io/${name}` }).press('ControlOrMeta+a');
    await lab.page.keyboard.insertText(fs.readFileSync(path.join(folder, 'io', name), 'utf8'));
  }
}

export async function writeOwnProgram(page: Page, body: string): Promise<void> {
  await button(page, 'Write your own user program').click();
  await expect(page.getByRole('combobox', { name: 'Scenario' })).toHaveValue('own');
  await page.getByRole('textbox', { name: 'utente/utente.cpp' }).press('ControlOrMeta+a');
  await page.keyboard.insertText(`#include <lab.h>\nvoid main() { ${body} }`);
}

/** Selects the next place in the file on screen that reads `text`. */
export async function select(page: Page, text: string): Promise<void> {
  await editor(page).press('ControlOrMeta+Home');
  await page.keyboard.press('ControlOrMeta+f');
  const field = page.locator('.cm-search input[name=search]');
  await field.clear();
  await field.pressSequentially(text);
  await field.press('Enter');
  await field.press('Escape');
  await expect(editor(page)).toBeFocused();
}

export async function replace(page: Page, text: string, replacement: string): Promise<void> {
  await select(page, text);
  await page.keyboard.insertText(replacement);
}

export async function command(page: Page, label: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+Shift+P');
  await page.getByRole('dialog').getByRole('combobox').fill(label);
  await page.keyboard.press('Enter');
}

/** Presses Run and waits for the result. The button is disabled for as long as the run lasts. */
export async function run(page: Page, scenario?: string): Promise<void> {
  if (scenario) await page.getByRole('combobox', { name: 'Scenario' }).selectOption(scenario);
  await button(page, 'Run').click();
  await expect(button(page, 'Run')).toBeEnabled(CHECK_TIME);
}

export async function expectVerdict(page: Page, which: 'exam' | 'full', verdict: 'pass' | 'fail' | 'none'): Promise<void> {
  await expect(page.getByTestId(`verdict-${which}`)).toHaveAttribute('data-verdict', verdict, CHECK_TIME);
}

export async function expectSaved(page: Page): Promise<void> {
  await expect(page.getByTestId('save-state')).toHaveAttribute('data-save-state', 'saved');
}

export async function saveSession(lab: Lab, file: string): Promise<void> {
  await pick(lab, file, () => lab.page.keyboard.press('ControlOrMeta+Shift+S'));
  await expect(lab.page.getByTestId('notice').filter({ hasText: path.basename(file) })).toBeVisible();
}

/** The selected step, once every pane shows it. */
export async function settledStep(page: Page): Promise<number> {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  return Number(await page.getByTestId('moment').getAttribute('data-step'));
}

/** Does something that moves the selected moment, and waits for the new one. */
export async function move(page: Page, action: () => Promise<unknown>): Promise<number> {
  const before = await settledStep(page);
  await action();
  await expect.poll(() => settledStep(page)).not.toBe(before);
  return settledStep(page);
}
