import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import type { LabClient } from '../lab/client';

type Lab = Pick<LabClient, 'forward' | 'onNotification'>;

const LOOPBACK = '127.0.0.1';
const MAX_BODY_BYTES = 16 << 20;
const CONTENT_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
]);
/** The token is part of every address, so none may leave in a Referer or stay in a cache. */
const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

async function readJson(request: IncomingMessage): Promise<Record<string, unknown>> {
  if (!/^application\/json\b/i.test(request.headers['content-type'] ?? '')) throw new HttpError(415, 'Send application/json.');
  const chunks: Buffer[] = [];
  let size = 0;
  // Past the limit the rest is read and dropped, or the sender would see a broken connection instead of the answer.
  for await (const chunk of request as AsyncIterable<Buffer>) if ((size += chunk.length) <= MAX_BODY_BYTES) chunks.push(chunk);
  if (size > MAX_BODY_BYTES) throw new HttpError(413, 'The request is larger than 16 MiB.');
  try {
    return Object(JSON.parse(Buffer.concat(chunks).toString())) as Record<string, unknown>;
  } catch {
    throw new HttpError(400, 'The request is not JSON.');
  }
}

/** The lab and its page over HTTP, for a browser on this computer and nothing else. */
export class LabServer {
  private readonly token = Buffer.from(randomBytes(16).toString('hex'));
  private readonly server = createServer((request, response) => void this.answer(request, response));

  constructor(
    private readonly lab: Lab,
    private readonly pageFolder: string,
  ) {}

  /** Returns the address of the page. Port 0 is any free one. */
  async listen(port: number): Promise<string> {
    await once(this.server.listen(port, LOOPBACK), 'listening');
    return `http://${LOOPBACK}:${(this.server.address() as AddressInfo).port}/${this.token.toString()}/`;
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    try {
      const route = this.admit(request);
      const allowed = route === 'api/call' ? ['POST'] : ['GET', 'HEAD'];
      if (!allowed.includes(request.method ?? '')) throw new HttpError(405, `Use ${allowed[0]}.`);
      if (route === null) response.writeHead(308, { Location: `/${this.token.toString()}/` }).end();
      else if (route === 'api/call') await this.call(request, response);
      else if (route === 'api/events') this.stream(response);
      else await this.sendFile(route || 'index.html', response);
    } catch (error) {
      const { status, message } = error instanceof HttpError ? error : new HttpError(500, 'The request failed.');
      response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${message}\n`);
    }
  }

  /** The route after the token, or null if the final slash is missing. Host defeats DNS rebinding; Origin, other pages. */
  private admit({ headers, socket, url = '' }: IncomingMessage): string | null {
    const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
    if (headers.host !== LOOPBACK + port && headers.host !== `localhost${port}`) throw new HttpError(403, 'Wrong host.');
    if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) throw new HttpError(403, 'Wrong origin.');
    const [, token = '', ...rest] = url.split('?')[0].split('/');
    const given = Buffer.from(token);
    if (given.length !== this.token.length || !timingSafeEqual(given, this.token)) {
      throw new HttpError(
        403,
        'Open the whole address that "celab serve" printed.\nApri l\'indirizzo completo stampato da "celab serve".',
      );
    }
    return rest.length > 0 ? rest.join('/') : null;
  }

  private async call(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, params } = await readJson(request);
    const reply = JSON.stringify(await this.lab.forward(method, params));
    response.writeHead(200, { 'Content-Type': 'application/json' }).end(reply);
  }

  private stream(response: ServerResponse): void {
    response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write(': open\n\n');
    response.on(
      'close',
      this.lab.onNotification((notification) => response.write(`data: ${JSON.stringify(notification)}\n\n`)),
    );
  }

  private async sendFile(route: string, response: ServerResponse): Promise<void> {
    const type = CONTENT_TYPES.get(extname(route));
    const plain = route.split('/').every((part) => /^[\w-][\w.-]*$/.test(part));
    const content = type && plain ? await fs.readFile(join(this.pageFolder, route)).catch(() => null) : null;
    if (!content) throw new HttpError(404, 'Not found.');
    response.writeHead(200, { 'Content-Type': type }).end(content);
  }
}
