// npm run build [-- TARGET...]
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { dist } from './paths.ts';
import { targets } from './targets.ts';

const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !Object.hasOwn(targets, name));
if (unknown.length > 0) {
  console.error(`Unknown target ${unknown.join(', ')}. Choose from: ${Object.keys(targets).join(', ')}.`);
  process.exit(1);
}

const names = asked.length > 0 ? asked : Object.keys(targets);
for (const config of names.flatMap((name) => targets[name])) await build(config);
if (names.includes('cli')) fs.chmodSync(path.join(dist, 'celab.cjs'), 0o755);
// On stderr, because `npm pack` runs this script and its stdout is the name of the tarball.
console.error(`Built ${names.join(', ')} in ${dist}`);
