import fs from 'node:fs';
import { chromium } from '@playwright/test';
import { attempt, onPath } from './commands.ts';

function installedBrowser(): string | null {
  const candidates = [
    process.env.CELAB_BROWSER,
    chromium.executablePath(),
    ...['chromium', 'chromium-browser', 'google-chrome'].map(onPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
  ];
  return candidates.find((file) => file && fs.existsSync(file)) ?? null;
}

function installFromApt(): void {
  const sudo = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];
  const apt = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-y'];
  for (const action of [['update'], ['install', '--no-install-recommends', 'chromium']]) {
    const [program, ...args] = [...sudo, 'env', ...apt, ...action];
    attempt(program, args, 'inherit');
  }
}

function installFromPlaywright(): void {
  attempt(process.execPath, ['node_modules/@playwright/test/cli.js', 'install', '--no-shell', 'chromium']);
}

/** A Chromium for the browser tests, installed if there is none; null if that fails. */
export function findBrowser(): string | null {
  // Debian's package brings its libraries with it, which Playwright's download does not.
  const installers = onPath('apt-get') && process.getuid?.() === 0
    ? [installFromApt, installFromPlaywright]
    : [installFromPlaywright, ...(onPath('apt-get') ? [installFromApt] : [])];
  for (const install of installers) {
    if (installedBrowser()) break;
    console.log('Installing Chromium for the browser tests.');
    install();
  }
  return installedBrowser();
}
