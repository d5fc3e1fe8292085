import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { Notification } from '../lab/contract';
import { scratchFolder } from '../session/testing/scratch';
import { LabServer } from './server';

const JSON_TYPE = { 'content-type': 'application/json' };

async function startServer() {
  const folder = scratchFolder();
  fs.mkdirSync(join(folder, 'page'));
  fs.writeFileSync(join(folder, 'page', 'index.html'), 'the page');
  fs.writeFileSync(join(folder, 'private.json'), 'private');
  const listeners = new Set<(notification: Notification) => void>();
  const lab = {
    forward: vi.fn(async (method: unknown, params: unknown) => ({ ok: true as const, value: [method, params] })),
    onNotification: (listener: (notification: Notification) => void) => (
      listeners.add(listener),
      () => void listeners.delete(listener)
    ),
  };
  const server = new LabServer(lab, join(folder, 'page'));
  const url = new URL(await server.listen(0));
  onTestFinished(() => server.close());
  const open = async (path: string, headers = {}, body?: string) => {
    const request = http.request({
      host: url.hostname,
      port: url.port,
      path,
      headers,
      method: body === undefined ? 'GET' : 'POST',
    });
    return (await once(request.end(body), 'response'))[0] as http.IncomingMessage;
  };
  const ask = async (path: string, headers = {}, body?: string) => {
    const response = await open(path, headers, body);
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  return { url, base: url.pathname, lab, listeners, open, ask };
}

test('it serves the page and forwards calls, on loopback, behind a token that is new each time', async () => {
  const { url, base, ask } = await startServer();
  expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  expect((await startServer()).base).not.toBe(base);
  const page = await ask(base, { host: `localhost:${url.port}` });
  expect(page).toMatchObject({ status: 200, body: 'the page' });
  expect(page.headers['content-security-policy']).toContain("default-src 'self'");
  expect(await ask(base.slice(0, -1))).toMatchObject({ status: 308, headers: { location: base } });
  const call = await ask(`${base}api/call`, { ...JSON_TYPE, origin: url.origin }, '{"method":"holes","params":{"text":"è"}}');
  expect(JSON.parse(call.body)).toEqual({ ok: true, value: ['holes', { text: 'è' }] });
});

test('without the token, or from another host or origin, nothing is served and the lab is never called', async () => {
  const { url, base, lab, ask } = await startServer();
  const intruders: [string, object][] = [
    ['/', {}],
    [`/${'0'.repeat(32)}/`, {}],
    [base, { host: `example.test:${url.port}` }],
    [base, { host: `${url.host}.example.test` }],
    [base, { origin: 'http://example.test' }],
    [base, { origin: 'http://127.0.0.1:1' }],
    [base, { origin: 'null' }],
  ];
  for (const [prefix, headers] of intruders) {
    for (const [route, body] of [[''], ['api/events'], ['api/call', '{"method":"home"}']]) {
      const answer = await ask(prefix + route, { ...JSON_TYPE, ...headers }, body);
      expect(answer.status).toBe(403);
      expect(JSON.stringify(answer)).not.toContain(base);
    }
  }
  expect(lab.forward).not.toHaveBeenCalled();
});

test('malformed requests get their own status, and no file outside the page is served', async () => {
  const { base, lab, ask } = await startServer();
  for (const route of ['../private.json', '%2e%2e/private.json', '..\\private.json', '/index.html', 'absent.js', '%']) {
    expect((await ask(base + route)).status, route).toBe(404);
  }
  const call = `${base}api/call`;
  expect((await ask(call)).status).toBe(405);
  expect((await ask(call, { 'content-type': 'text/plain' }, '{}')).status).toBe(415);
  expect((await ask(call, JSON_TYPE, '{')).status).toBe(400);
  expect((await ask(call, JSON_TYPE, ' '.repeat(17 << 20))).status).toBe(413);
  expect(lab.forward).not.toHaveBeenCalled();
});

test('notifications stream until the page goes away', async () => {
  const { base, listeners, open } = await startServer();
  const stream = await open(`${base}api/events`);
  for (const listener of listeners) listener({ kind: 'workspace-missing', workspace: 'a\nb' });
  let received = '';
  for await (const chunk of stream) if ((received += chunk).includes('}\n\n')) break;
  expect(received).toContain('\ndata: {"kind":"workspace-missing","workspace":"a\\nb"}\n\n');
  await expect.poll(() => listeners.size, { timeout: 60_000 }).toBe(0);
});
