// One journey, two hosts: `page` is the workbench in real Electron or in Chromium, according to the project.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test as base, expect, type ElectronApplication, type Page } from '@playwright/test';
import {
  celab,
  checkoutCommand,
  isolatedEnvironment,
  launchBrowser,
  launchElectron,
  VIEWPORT,
  type Environment,
  type Running,
} from './hosts.ts';

export { expect };

export interface Options {
  host: 'electron' | 'browser';
  /** The system's language. */
  language: 'en' | 'it';
}

export class Lab {
  readonly dataDir: string;
  readonly workspacesDir: string;
  /** Changes take effect at the next start. */
  readonly env: Environment;
  /** Exceptions that the page did not catch. Any of them fails the test. */
  readonly errors: string[] = [];
  command: string[];
  private running: Running | null = null;

  constructor(
    readonly host: Options['host'],
    readonly tempDir: string,
    language: Options['language'] = 'en',
  ) {
    this.env = isolatedEnvironment(tempDir, language);
    this.dataDir = this.env.CELAB_DATA!;
    this.workspacesDir = this.env.CELAB_WORKSPACES!;
    this.command = host === 'electron' ? checkoutCommand() : [process.execPath, celab];
  }

  get page(): Page {
    if (!this.running) throw new Error('The workbench is not running.');
    return this.running.page;
  }

  get app(): ElectronApplication {
    if (!this.running?.app) throw new Error('Electron is not running.');
    return this.running.app;
  }

  /** `args` are for Electron's command line. A first start is at 1366x768; later ones are as the app remembers. */
  async start(...args: string[]): Promise<Page> {
    const first = !fs.existsSync(this.dataDir);
    const launch = this.host === 'electron' ? launchElectron : launchBrowser;
    this.running = await launch([...this.command, ...args], this.env);
    this.page.on('pageerror', (error) => this.errors.push(error.stack || error.message));
    this.page.setDefaultTimeout(60_000);
    if (this.host === 'electron' && first) {
      await this.app.evaluate(({ BrowserWindow }, { width, height }) => {
        BrowserWindow.getAllWindows()[0].setContentSize(width, height);
      }, VIEWPORT);
    }
    return this.page;
  }

  async quit(): Promise<void> {
    await this.running?.close();
    this.running = null;
  }

  async kill(): Promise<void> {
    await this.running?.kill();
    this.running = null;
  }

  async restart(...args: string[]): Promise<Page> {
    await this.quit();
    return this.start(...args);
  }

  /** The next native open or save dialog answers with this path. */
  async answerDialog(file: string): Promise<void> {
    await this.app.evaluate(({ dialog }, filePath) => {
      const answer = async () => ({ canceled: false, filePath, filePaths: [filePath] });
      Object.assign(dialog, { showOpenDialog: answer, showSaveDialog: answer });
    }, file);
  }

  /** Clicks the native menu's item with this id. */
  async menu(id: string): Promise<void> {
    await this.app.evaluate(({ Menu }, itemId) => Menu.getApplicationMenu()!.getMenuItemById(itemId)!.click(), id);
  }
}

export const test = base.extend<Options & { tempDir: string; idleLab: Lab; lab: Lab }>({
  host: ['electron', { option: true }],
  language: ['en', { option: true }],

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  tempDir: async ({}, use) => {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ce lab è-')));
    await use(folder);
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },

  /** Not yet started, for tests that prepare its environment or command. */
  idleLab: async ({ host, language, tempDir }, use, info) => {
    const lab = new Lab(host, tempDir, language);
    await use(lab);
    if (info.status !== info.expectedStatus) {
      await (async () => lab.page.screenshot({ path: info.outputPath('failure.png'), timeout: 10_000 }))().catch(() => null);
    }
    await lab.kill();
    expect(lab.errors, 'uncaught exceptions in the page').toEqual([]);
  },

  lab: async ({ idleLab }, use) => {
    await idleLab.start();
    await use(idleLab);
  },

  page: ({ lab }, use) => use(lab.page),
});
