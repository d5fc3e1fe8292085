// What the app-level tests do, beyond the steps of the journeys.
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { button, editor, EXERCISE, expectVerdict, runCelab } from '../journeys/student.ts';
import { expect, type Lab } from '../support/fixture.ts';

/** Makes a workspace that holds the reference solution. */
export function solvedWorkspace(lab: Lab): string {
  const folder = path.join(lab.tempDir, 'compito è');
  runCelab(lab, 'new', EXERCISE, folder, '--reference');
  return folder;
}

export function driverOnDisk(workspace: string): string {
  return fs.readFileSync(path.join(workspace, 'io/io.cpp'), 'utf8');
}

export async function append(page: Page, line: string): Promise<void> {
  await editor(page).press('ControlOrMeta+End');
  // A newline inside insertText, which no keyboard produces, confuses a scrolled editor.
  await page.keyboard.press('Enter');
  await page.keyboard.insertText(line);
  await expect(editor(page)).toContainText(line);
}

export async function runAndPass(page: Page): Promise<void> {
  await button(page, 'Run').click();
  await expect(page.getByTestId('stale')).toBeHidden();
  await expectVerdict(page, 'exam', 'pass');
}

export async function expectRings(page: Page): Promise<void> {
  await expect(page.getByTestId('ring-expected')).toBeVisible();
  await expect(page.getByTestId('ring-actual')).toBeVisible();
}
