import fs from 'node:fs';
import path from 'node:path';
import { expect, test, type Lab } from '../support/fixture.ts';

function windowState(lab: Lab) {
  return lab.app.evaluate(({ BrowserWindow, nativeTheme }) => {
    const [window] = BrowserWindow.getAllWindows();
    return { ...window.getBounds(), zoom: Number(window.webContents.getZoomFactor().toFixed(2)), theme: nativeTheme.themeSource };
  });
}

function menuTitles(lab: Lab) {
  return lab.app.evaluate(({ Menu }) => Menu.getApplicationMenu()!.items.map((item) => item.label.replace('&', '')));
}

test('place, zoom and theme are remembered', async ({ lab }) => {
  const chosen = { x: 40, y: 60, width: 1100, height: 700, zoom: 1.1, theme: 'dark' };
  await lab.menu('zoom-in');
  await lab.menu('theme-dark');
  await lab.app.evaluate(({ BrowserWindow }, bounds) => BrowserWindow.getAllWindows()[0].setBounds(bounds), chosen);
  await expect.poll(() => windowState(lab)).toEqual(chosen);
  await lab.restart();
  await expect.poll(() => windowState(lab)).toEqual(chosen);
});

test.describe('on an Italian system', () => {
  test.use({ language: 'it' });

  test('the menu is Italian until English is chosen', async ({ lab }) => {
    expect(await menuTitles(lab)).toEqual(expect.arrayContaining(['Modifica', 'Visualizza', 'Esegui', 'Aiuto']));
    await lab.menu('language-en');
    await expect.poll(() => menuTitles(lab)).toEqual(expect.arrayContaining(['Edit', 'View', 'Run', 'Help']));
  });
});

test('the window stays open while the page has something it could not save', async ({ lab, page }) => {
  await page.evaluate(() => {
    window.asked = 0;
    window.release = window.celab.onBeforeClose(async () => ++window.asked < 0);
  });
  await lab.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(1);
  expect(await page.evaluate(() => window.celab.call('settings.get', {}))).toMatchObject({ ok: true });
  await page.evaluate(() => window.release());
  const child = lab.app.process();
  await lab.quit();
  expect(child.exitCode).toBe(0);
});

test('a crashed page is reported and reopened', async ({ lab }) => {
  const message = await lab.app.evaluate(({ BrowserWindow, dialog }) => new Promise((resolve) => {
    const contents = BrowserWindow.getAllWindows()[0].webContents;
    dialog.showMessageBox = async (_window, options) => {
      contents.once('did-finish-load', () => resolve(options.message));
      return { response: 0 };
    };
    process.kill(contents.getOSProcessId(), 'SIGKILL');
  }));
  expect(message).toContain('stopped unexpectedly');
});

test('the app still opens when its data folder cannot be made', async ({ idleLab: lab }) => {
  fs.writeFileSync(path.join(lab.tempDir, 'file'), '');
  lab.env.CELAB_DATA = path.join(lab.tempDir, 'file', 'data');
  lab.env.TMPDIR = lab.tempDir;
  const page = await lab.start();
  await expect(page.getByText(lab.env.CELAB_DATA).first()).toBeVisible();
});
