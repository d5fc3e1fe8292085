// npm run dist [-- --test-runtime]: packs the built bundles for this system, into release/.
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { build } from 'electron-builder';
import { root } from '../paths.ts';
import { compilerFile, config } from './config.ts';
import { packageTestRuntime } from './test-runtime.ts';

const { values } = parseArgs({ options: { 'test-runtime': { type: 'boolean' } } });

// electron-builder would only warn, and make a package that cannot compile.
if (!fs.existsSync(compilerFile)) {
  console.error(`The compiler is missing (${compilerFile}). Run: npm install --include=optional`);
  process.exit(1);
}

const files = values['test-runtime'] ? [await packageTestRuntime()] : await build({ projectDir: root, config, publish: 'never' });
for (const file of files) console.log(`Wrote ${file}`);
