import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { dist } from '../../build/paths.ts';
import { expect, test } from '../support/fixture.ts';

test('the page is sandboxed and sees only the bridge', async ({ lab, page }) => {
  const preferences = await lab.app.evaluate(({ webContents }) => webContents.getAllWebContents()[0].getLastWebPreferences());
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false, webSecurity: true });
  expect(await page.evaluate(() => ['require', 'process', 'Buffer', 'ipcRenderer'].filter((name) => name in window))).toEqual([]);
  expect(await page.evaluate(() => Object.keys(window.celab).sort())).toEqual([
    'call', 'onBeforeClose', 'onMenuCommand', 'onNotification', 'onOpenRequest', 'pick',
  ]);
});

test('injected markup runs no script', async ({ page }) => {
  const blocked = await page.evaluate(() => {
    const violation = new Promise((resolve) => {
      document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
    });
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return violation;
  });
  expect(blocked).toBe('script-src-elem');
  expect(await page.evaluate(() => 'ran' in window)).toBe(false);
});

test('nothing reaches the network, and the page cannot be left', async ({ lab, page }) => {
  let connections = 0;
  const server = http.createServer((_request, response) => response.end('hello')).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const start = page.url();
  try {
    const outcomes = await page.evaluate(async (address) => ({
      fetch: await fetch(address, { mode: 'no-cors' }).then(() => 'loaded', () => 'refused'),
      image: await Object.assign(new Image(), { src: address }).decode().then(() => 'loaded', () => 'refused'),
      popup: window.open(address) ? 'loaded' : 'refused',
    }), url);
    expect(outcomes).toEqual({ fetch: 'refused', image: 'refused', popup: 'refused' });
    // Beneath the page's policy, the session itself refuses.
    expect(await lab.app.evaluate(({ net }, address) => net.fetch(address).then(() => 'loaded', String), url)).toMatch(/BLOCKED/);

    const navigation = await lab.app.evaluate(({ webContents }, address) => new Promise((resolve) => {
      const [contents] = webContents.getAllWebContents();
      contents.once('will-navigate', (event) => resolve({ prevented: event.defaultPrevented, url: contents.getURL() }));
      void contents.executeJavaScript(`location.href = ${JSON.stringify(address)}`);
    }), url);
    expect(navigation).toEqual({ prevented: true, url: start });
    expect(lab.app.windows()).toHaveLength(1);

    expect(connections).toBe(0);
    expect(await (await fetch(url)).text()).toBe('hello');
    expect(connections).toBe(1);
  } finally {
    server.close().closeAllConnections();
  }
});

test('the scheme serves the renderer and nothing beside it', async ({ lab }) => {
  expect(fs.existsSync(path.join(dist, 'icon.png'))).toBe(true);
  const urls = ['app/index.html', 'app/../icon.png', 'app/%2e%2e/icon.png', 'app/..%2ficon.png', 'app/..%5cicon.png'];
  const answers = await lab.app.evaluate(({ net }, list) => Promise.all(list.map(async (url) => {
    const response = await net.fetch(`celab://${url}`);
    return { status: response.status, policy: response.headers.get('content-security-policy') };
  })), urls);
  expect(answers.map((answer) => answer.status)).toEqual([200, 404, 404, 404, 404]);
  expect(answers[0].policy).toContain("default-src 'none'; script-src 'self';");
});

test('every permission is denied', async ({ page }) => {
  const states = await page.evaluate(async () => [
    await Notification.requestPermission(),
    ...(await Promise.all(['geolocation', 'camera', 'clipboard-read'].map(async (name) => {
      return (await navigator.permissions.query({ name })).state;
    }))),
  ]);
  expect(states).toEqual(['denied', 'denied', 'denied', 'denied']);
});

test('a malformed call is refused', async ({ page }) => {
  const replies = await page.evaluate(() => Promise.all([
    window.celab.call('constructor', {}),
    window.celab.call('workspace.open', { path: 7 }),
  ]));
  expect(replies.map((reply) => reply.error.code)).toEqual(['bad-call', 'bad-call']);
  expect(await page.evaluate(() => window.celab.pick({ kind: 'toString' }))).toBeNull();
});
