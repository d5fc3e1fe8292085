// Installs the dependencies unless they are already as locked. Plain JavaScript: it runs before the newer Node is installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

// npm runs scripts from the package's folder.
const root = process.cwd();

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(file) {
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {};
}

const locked = packagesIn(path.join(root, 'package-lock.json'));
const installed = packagesIn(path.join(root, 'node_modules/.package-lock.json'));
const current = Object.entries(locked).every(
  ([name, { version, optional }]) => name === '' || (name in installed ? installed[name].version === version : optional),
);

if (!current) {
  console.log('Installing the dependencies. The first time this takes a minute or two.');
  const npm = process.env.npm_execpath ?? '';
  const options = ['--include=dev', '--include=optional', '--ignore-scripts=false', '--no-audit', '--no-fund', '--loglevel=error'];
  if (spawnSync(process.execPath, [npm, 'install', '--no-save', ...options], { cwd: root, stdio: 'inherit' }).status !== 0) {
    console.error('The dependencies could not be installed. Check the connection and any proxy (npm config get proxy), then retry.');
    process.exit(1);
  }
}
