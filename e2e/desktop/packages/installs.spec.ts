// The ways to get CE Lab with npm alone, on the machine's own Node and with nothing from this checkout's node_modules.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { root } from '../../../build/paths.ts';
import { expect, test } from '../../support/fixture.ts';
import { isolatedEnvironment, launchBrowser, type Environment } from '../../support/hosts.ts';

const PATH = process.env.PATH!.split(path.delimiter).filter((folder) => !folder.includes('node_modules')).join(path.delimiter);
const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(nodedir|registry))|CELAB_|ELECTRON_|NODE$)/.test(name));
const plain: Environment = { ...Object.fromEntries(inherited), PATH };

let folder: string;
let clone: string;

async function run(program: string, args: string[], cwd: string, env = plain) {
  return (await promisify(execFile)(program, args, { cwd, env })).stdout.trim();
}

/** Runs `npm start` in the clone until it prints an address, and gives what it printed and the page at that address. */
async function startUntilServed(extra: Environment) {
  // An xdg-open that does nothing, or a real browser would open.
  fs.writeFileSync(path.join(folder, 'xdg-open'), '#!/bin/sh\n', { mode: 0o755 });
  const places = { CELAB_DATA: path.join(folder, 'data'), XDG_CACHE_HOME: path.join(folder, 'cache'), PATH: `${folder}:${PATH}` };
  const env = { ...plain, ...places, ...extra };
  const npm = spawn('npm', ['start'], { cwd: clone, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  for await (const line of readline.createInterface(npm.stdout)) {
    output += `${line}\n`;
    const url = /http:\/\/127\.0\.0\.1\S+/.exec(line)?.[0];
    if (!url) continue;
    const html = await (await fetch(url)).text();
    process.kill(-npm.pid!, 'SIGINT');
    await expect.poll(() => fetch(url).then(() => 'serving', () => 'stopped')).toBe('stopped');
    return { output, html };
  }
  throw new Error(`npm start ended without serving:\n${output}`);
}

async function expectWorkingCommand(celab: string, home: string) {
  const env = { ...isolatedEnvironment(home), PATH };
  await run(celab, ['new', '2018-06-13', 'compito', '--reference'], home, env);
  const report = await run(celab, ['check', 'compito', '--json', '--schedules', '50', '--save', 'run.celab'], home, env);
  expect(JSON.parse(report)).toMatchObject({ verdict: 'pass', exam: 'pass' });
  await run(celab, ['replay', 'run.celab', '--verify'], home, env);
  await expect(run(celab, ['replay', 'absent.celab'], home, env)).rejects.toMatchObject({ code: 3 });

  const served = await launchBrowser([celab], env);
  try {
    await expect(served.page.getByTestId('exercise-2018-06-13')).toBeVisible();
  } finally {
    await served.kill();
  }
  // Even when it was a relaunching parent that was killed.
  await expect.poll(() => fetch(served.page.url()).then(() => 'serving', () => 'stopped')).toBe('stopped');
}

test.describe.configure({ mode: 'serial' });

test.beforeAll(async () => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ce-lab-installs-'));
  clone = path.join(folder, 'clone');
  await run('git', ['clone', '--quiet', root, clone], folder);
  console.log(`Installing on Node ${await run('node', ['--version'], folder)}`);
});

test.afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

test('npm start alone sets up a fresh clone, and serves it where there is no display', async () => {
  const { output, html } = await startUntilServed({ DISPLAY: undefined, WAYLAND_DISPLAY: undefined });
  expect(output).toContain('Installing the dependencies');
  expect(output).toContain('There is no display');
  expect(html).toContain('<title>CE Lab</title>');
  expect(await run('git', ['status', '--porcelain'], clone)).toBe('');
});

test('npm start serves the workbench where Electron cannot be downloaded', async () => {
  const mirror = http.createServer((_request, response) => response.writeHead(404).end());
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  try {
    const { output } = await startUntilServed({ ELECTRON_MIRROR: `http://127.0.0.1:${(mirror.address() as AddressInfo).port}/` });
    expect(output).not.toContain('Installing the dependencies');
    expect(output).toContain('Electron could not be downloaded');
  } finally {
    mirror.close();
  }
});

test('the packed tarball, installed globally, checks, saves and serves', async ({ tempDir }) => {
  const tarball = (await run('npm', ['pack', '--pack-destination', folder], clone)).split('\n').at(-1)!;
  const prefix = path.join(folder, 'global');
  await run('npm', ['install', '--global', '--prefer-offline', '--prefix', prefix, path.join(folder, tarball)], folder);
  await expectWorkingCommand(path.join(prefix, 'bin', 'celab'), tempDir);
});

test('installed from a git URL, it checks, saves and serves', async ({ tempDir }) => {
  const project = path.join(folder, 'project');
  fs.mkdirSync(project);
  fs.writeFileSync(path.join(project, 'package.json'), '{ "private": true }');
  await run('npm', ['install', '--prefer-offline', `git+${pathToFileURL(clone)}`], project);
  await expectWorkingCommand(path.join(project, 'node_modules', '.bin', 'celab'), tempDir);
});
