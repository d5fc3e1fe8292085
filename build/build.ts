// npm run build [-- TARGET...]
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { writeNotices } from './notices.ts';
import { dist, root } from './paths.ts';
import { targets } from './targets.ts';

function removeStaleChunks(): void {
  for (const file of fs.globSync('*.cjs', { cwd: dist })) fs.rmSync(path.join(dist, file));
}

const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !Object.hasOwn(targets, name));
if (unknown.length > 0) {
  console.error(`Unknown target ${unknown.join(', ')}. Choose from: ${Object.keys(targets).join(', ')}.`);
  process.exit(1);
}

const names = asked.length > 0 ? asked : Object.keys(targets);
if (asked.length === 0) removeStaleChunks();
for (const config of names.flatMap((name) => targets[name])) await build(config);
if (names.includes('cli')) fs.chmodSync(path.join(dist, 'celab.cjs'), 0o755);
if (names.includes('electron')) fs.copyFileSync(path.join(root, 'build/resources/icons/256x256.png'), path.join(dist, 'icon.png'));
writeNotices();
// On stderr, because `npm pack` runs this script and its stdout is the name of the tarball.
console.error(`Built ${names.join(', ')} in ${dist}`);
