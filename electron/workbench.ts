import path from 'node:path';
import { app, Menu, nativeTheme, shell, type BrowserWindow } from 'electron';
import type { Language } from '../core/common/text';
import type { LabClient } from '../core/lab/client';
import type { Settings } from '../core/lab/contract';
import { languageOf } from '../core/lab/places';
import { channels } from './channels';
import { Dialogs, isPickRequest } from './dialogs';
import { clipboardItems, menuTemplate, type MenuActions } from './menu';
import { isOurs, PAGE_URL } from './security';
import { createWindow, guardClose, showWindow, trackPlacement } from './window';

/** For as long as the lab has not answered, or cannot. */
const PLAIN_SETTINGS: Settings = { language: 'system', theme: 'system', zoom: 1, window: null, panes: {} };

/** The one window, wired to the lab, the menu and the dialogs. */
export class Workbench {
  private readonly window: BrowserWindow;
  private readonly dialogs: Dialogs;
  private settings = PLAIN_SETTINGS;

  constructor(
    private readonly lab: LabClient,
    private readonly locale: string,
    private readonly folders: { bundles: string; resources: string },
    takeOpenRequests: () => string[],
  ) {
    this.window = createWindow(folders.bundles);
    this.dialogs = new Dialogs(this.window, () => this.language);
    guardClose(this.window, this.dialogs);

    this.answer(channels.call, (method, params) => lab.forward(method, params));
    this.answer(channels.pick, (request) => (isPickRequest(request) ? this.dialogs.pick(request) : null));
    this.answer(channels.takeOpenRequests, takeOpenRequests);
    lab.onNotification((notification) => {
      if (notification.kind === 'settings') this.follow(notification.settings);
      this.send(channels.notification, notification);
    });

    const contents = this.window.webContents;
    contents.on('did-navigate', () => contents.setZoomFactor(this.settings.zoom));
    contents.on('render-process-gone', (_event, { reason }) => void this.recover(reason));
    contents.on('context-menu', (_event, { isEditable, selectionText }) => {
      const items = clipboardItems(this.language).filter(({ role }) => isEditable || role === 'copy');
      if (isEditable || selectionText) Menu.buildFromTemplate(items).popup({ window: this.window });
    });
  }

  async open(): Promise<void> {
    this.load();
    const reply = await this.lab.call('settings.get', {});
    if (this.window.isDestroyed()) return;
    if (reply.ok) this.settings = reply.value;
    this.apply();
    showWindow(this.window, this.settings.window);
    trackPlacement(this.window, (window) => this.update({ window }));
  }

  /** Comes to the front, and has the page collect whatever waits to be opened. */
  attend(): void {
    if (this.window.isDestroyed()) return;
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    this.send(channels.openRequested);
  }

  private get language(): Language {
    return this.settings.language === 'system' ? languageOf(this.locale) : this.settings.language;
  }

  private load(): void {
    this.window.loadURL(PAGE_URL).catch((error: unknown) => console.error(error));
  }

  private answer(channel: string, handler: (...args: unknown[]) => unknown): void {
    this.window.webContents.ipc.handle(channel, (event, ...args: unknown[]) => {
      if (!isOurs(event.senderFrame?.url)) throw new Error('Only the workbench may call the lab.');
      return handler(...args);
    });
  }

  private send(channel: string, value?: unknown): void {
    if (!this.window.isDestroyed() && !this.window.webContents.isCrashed()) this.window.webContents.send(channel, value);
  }

  private update(settings: Partial<Settings>): void {
    void this.lab.call('settings.update', settings);
  }

  private follow(settings: Settings): void {
    // Rebuilding the menu closes it, so a moved window or pane must not.
    const changed = (['language', 'theme', 'zoom'] as const).some((key) => settings[key] !== this.settings[key]);
    this.settings = settings;
    if (changed && !this.window.isDestroyed()) this.apply();
  }

  private apply(): void {
    const actions: MenuActions = {
      command: (command) => this.send(channels.menuCommand, command),
      update: (settings) => this.update(settings),
      showLicences: () => void shell.openPath(path.join(this.folders.resources, 'THIRD-PARTY-LICENSES.txt')),
      showAbout: () => void this.dialogs.about(),
    };
    nativeTheme.themeSource = this.settings.theme;
    this.window.webContents.setZoomFactor(this.settings.zoom);
    const template = menuTemplate(this.settings, this.language, actions, process.platform === 'darwin');
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  }

  private async recover(reason: string): Promise<void> {
    if (reason === 'clean-exit' || this.window.isDestroyed()) return;
    if (await this.dialogs.reportCrash(reason)) this.load();
    else app.quit();
  }
}
