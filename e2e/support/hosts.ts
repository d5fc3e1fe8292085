// Starts the workbench, in Electron or behind `celab serve`, on folders of its own.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import readline from 'node:readline';
import { _electron, chromium, type ElectronApplication, type Page } from '@playwright/test';
import { dist } from '../../build/paths.ts';

export type Environment = Record<string, string | undefined>;

export interface Running {
  page: Page;
  /** Null in a browser. */
  app: ElectronApplication | null;
  /** Ends it as a user would, so that pending edits are saved. */
  close(): Promise<void>;
  /** Ends it at once. */
  kill(): Promise<void>;
}

export const VIEWPORT = { width: 1366, height: 768 };
export const celab = path.join(dist, 'celab.cjs');

/** The environment of a student whose home is `folder`. */
export function isolatedEnvironment(folder: string, language: 'en' | 'it' = 'en'): Environment {
  const locale = language === 'it' ? 'it_IT' : 'en_US';
  return {
    ...process.env,
    HOME: folder,
    XDG_CONFIG_HOME: path.join(folder, '.config'),
    XDG_CACHE_HOME: path.join(folder, '.cache'),
    CELAB_DATA: path.join(folder, 'data'),
    CELAB_WORKSPACES: path.join(folder, 'workspaces'),
    LANG: `${locale}.UTF-8`,
    LANGUAGE: locale,
    LC_ALL: undefined,
    LC_MESSAGES: undefined,
  };
}

/** The command that starts the built, unpackaged app. */
export function checkoutCommand(): string[] {
  if (!process.env.CELAB_ELECTRON) throw new Error('Run the Electron tests through `npm run e2e`.');
  return [process.env.CELAB_ELECTRON, path.join(dist, 'main.cjs')];
}

async function end(child: ChildProcess, stop: () => unknown): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  await Promise.all([once(child, 'exit'), stop()]);
}

export async function launchElectron([executablePath, ...args]: string[], env: Environment): Promise<Running> {
  const defined = Object.entries(env).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const app = await _electron.launch({
    executablePath,
    args: ['--disable-gpu', ...args],
    env: Object.fromEntries(defined),
    // Left out, Playwright would force the light scheme on the page.
    colorScheme: null,
    timeout: 120_000,
  });
  const child = app.process();
  const page = await app.firstWindow({ timeout: 120_000 });
  await app.evaluate(async ({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    if (!window.isVisible()) await new Promise((resolve) => window.once('show', () => resolve(null)));
  });
  await page.waitForURL('celab://app/**');
  // Playwright starts the app as the leader of a process group, which also holds the renderer and any compiler.
  const killAll = () => (process.platform === 'win32' ? child.kill() : process.kill(-child.pid!, 'SIGKILL'));
  return { page, app, close: () => end(child, () => app.close()), kill: () => end(child, killAll) };
}

/** Starts `celab serve` and reads its address from the first line. */
export async function serve([program, ...args]: string[], env: Environment): Promise<{ url: string; server: ChildProcess }> {
  const server = spawn(program, [...args, 'serve'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const { value: line } = await readline.createInterface(server.stdout)[Symbol.asyncIterator]().next();
  const url = /http:\/\/\S+/.exec(line ?? '')?.[0];
  if (url) return { url, server };
  server.kill();
  throw new Error(`celab serve printed no address: ${line}`);
}

export async function launchBrowser(command: string[], env: Environment): Promise<Running> {
  const browser = await chromium.launch({ executablePath: process.env.CELAB_BROWSER, args: ['--disable-gpu', '--disable-quic'] });
  const { url, server } = await serve(command, env);
  const page = await browser.newPage({ viewport: VIEWPORT, locale: env.LANGUAGE?.replace('_', '-') });
  await page.goto(url);
  const stop = async (signal: NodeJS.Signals) => {
    await browser.close();
    await end(server, () => server.kill(signal));
  };
  return { page, app: null, close: () => stop('SIGTERM'), kill: () => stop('SIGKILL') };
}
