import path from 'node:path';
import { BrowserWindow, nativeTheme, screen } from 'electron';
import type { Settings } from '../core/lab/contract';
import { channels } from './channels';
import type { Dialogs } from './dialogs';
import { placeWindow } from './placement';

const SETTLE_MS = 500;

/** It starts hidden, so that the page loads while the lab reads where the window belongs. */
export function createWindow(folder: string): BrowserWindow {
  return new BrowserWindow({
    show: false,
    title: 'CE Lab',
    minWidth: 800,
    minHeight: 500,
    icon: path.join(folder, 'icon.png'),
    webPreferences: {
      preload: path.join(folder, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
}

export function showWindow(window: BrowserWindow, saved: Settings['window']): void {
  const areas = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map((display) => display.workArea);
  const { bounds, maximized } = placeWindow(saved, areas);
  window.setBackgroundColor(nativeTheme.shouldUseDarkColors ? '#15171c' : '#ffffff');
  window.setBounds(bounds);
  if (maximized) window.maximize();
  window.show();
}

export function trackPlacement(window: BrowserWindow, remember: (placement: Settings['window']) => void): void {
  let timer: NodeJS.Timeout | undefined;
  const report = (): void => {
    clearTimeout(timer);
    if (window.isDestroyed() || window.isMinimized()) return;
    remember({ ...window.getNormalBounds(), maximized: window.isMaximized() });
  };
  const reportSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(report, SETTLE_MS);
  };
  window.on('resize', reportSoon).on('move', reportSoon).on('close', report);
}

/** Lets the page save before the window goes. Closing again while the page is silent offers to close without it. */
export function guardClose(window: BrowserWindow, dialogs: Dialogs): void {
  const contents = window.webContents;
  let asked = false;
  const offerToClose = async (): Promise<void> => {
    if (await dialogs.confirmUnsavedClose()) window.destroy();
  };
  contents.ipc.on(channels.closeAnswer, (_event, answer: unknown) => {
    if (!asked) return;
    asked = false;
    if (answer === 'close') window.destroy();
    else if (answer !== 'stay') void offerToClose();
  });
  contents.on('render-process-gone', () => {
    asked = false;
  });
  window.on('close', (event) => {
    if (contents.isCrashed() || contents.getURL() === '') return;
    event.preventDefault();
    if (asked) {
      void offerToClose();
    } else {
      asked = true;
      contents.send(channels.beforeClose);
    }
  });
}
