// Writes the licences of everything that ships: what Vite reports as bundled, the external modules, the fonts and the compiler.
import fs from 'node:fs';
import path from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { dist, root } from './paths.ts';

interface Notice {
  name: string;
  version: string;
  text?: string;
}

export const NOTICES_FILE = 'THIRD-PARTY-LICENSES.txt';

function read(...parts: string[]): string {
  return fs.readFileSync(path.join(...parts), 'utf8');
}

function noticeOf(name: string): Notice {
  const folder = path.join(root, 'node_modules', name);
  const [file] = fs.globSync('LICENSE*', { cwd: folder });
  return { name, version: JSON.parse(read(folder, 'package.json')).version, text: read(folder, file) };
}

export function writeNotices(): void {
  const bundled = fs.globSync('**/licenses/*.json', { cwd: dist }).flatMap((file): Notice[] => JSON.parse(read(dist, file)));
  const fonts = Object.keys(manifest.devDependencies).filter((name) => name.startsWith('@fontsource'));
  const notices = [...bundled, ...[...Object.keys(manifest.dependencies), ...fonts].map(noticeOf)];
  const sections = new Set(notices.map(({ name, version, text }) => `${name} ${version}\n\n${(text ?? '').trim()}`).sort());
  const preface = [
    'CE Lab contains the following software, and SQLite, which is in the public domain.',
    "The desktop app also contains Electron and Chromium, whose licences come with it in Electron's own files.",
  ];
  const parts = [preface.join('\n'), ...sections, read(root, 'build/resources/compiler-licenses.txt')];
  fs.writeFileSync(path.join(dist, NOTICES_FILE), parts.join(`\n\n${'='.repeat(80)}\n`));
}
