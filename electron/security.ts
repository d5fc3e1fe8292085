// The page comes from a scheme of our own, so that it can reach the renderer's files and nothing else.
import fs from 'node:fs/promises';
import path from 'node:path';
import { app, protocol, session, type WebContents } from 'electron';

const SCHEME = 'celab';
const ORIGIN = `${SCHEME}://app/`;
export const PAGE_URL = `${ORIGIN}index.html`;

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // CodeMirror writes its themes into a style element.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

export function isOurs(url: string | undefined): boolean {
  return url?.startsWith(ORIGIN) ?? false;
}

function confine(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}

/** To be called before the app is ready. */
export function secureApp(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } }]);
  app.commandLine.appendSwitch('disable-background-networking');
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('web-contents-created', (_event, contents) => confine(contents));
}

async function respond(folder: string, url: string): Promise<Response> {
  // The URL parser has removed every `..`, and escapes stay undecoded.
  const file = path.join(folder, new URL(url).pathname);
  const type = CONTENT_TYPES[path.extname(file)];
  const body = type && isOurs(url) ? await fs.readFile(file).catch(() => null) : null;
  if (!body) return new Response(null, { status: 404 });
  return new Response(body, {
    headers: { 'Content-Type': type, 'Content-Security-Policy': POLICY, 'X-Content-Type-Options': 'nosniff' },
  });
}

export function secureSession(rendererFolder: string): void {
  const { defaultSession } = session;
  protocol.handle(SCHEME, (request) => respond(rendererFolder, request.url));
  defaultSession.webRequest.onBeforeRequest((request, decide) => decide({ cancel: !isOurs(request.url) }));
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.on('will-download', (event) => event.preventDefault());
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}
