// A Linux package on the out-of-support test runtime, for machines that cannot download Electron.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build, Platform } from 'electron-builder';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../paths.ts';
import { adoptTestRuntime } from '../setup/electron.ts';
import { config } from './config.ts';

const NAME = `${manifest.name}-test-runtime-do-not-ship`;

function writeDeb(app: string, stage: string, runtime: string): string {
  const installed = path.join(stage, 'opt', NAME);
  fs.mkdirSync(path.dirname(installed), { recursive: true });
  fs.renameSync(app, installed);
  fs.chmodSync(path.join(installed, 'chrome-sandbox'), 0o4755);
  fs.mkdirSync(path.join(stage, 'DEBIAN'));
  const control = [
    `Package: ${NAME}`,
    `Version: ${manifest.version}`,
    'Architecture: amd64',
    `Maintainer: ${manifest.author}`,
    'Depends: libgtk-3-0, libnss3, libasound2, libgbm1',
    `Description: FOR TESTS ONLY: ${manifest.productName} on Electron ${runtime}, which is out of support`,
  ];
  fs.writeFileSync(path.join(stage, 'DEBIAN/control'), `${control.join('\n')}\n`);
  const deb = path.join(root, 'release', `${NAME}.deb`);
  execFileSync('dpkg-deb', ['--root-owner-group', '-Zzstd', '-z1', '--build', stage, deb]);
  return deb;
}

export async function packageTestRuntime(): Promise<string> {
  adoptTestRuntime();
  const { ELECTRON_TEST_DIST: electronDist, ELECTRON_TEST_VERSION: electronVersion, ELECTRON_TEST_SQLITE: addon } = process.env;
  if (!electronDist || !electronVersion || !addon) throw new Error('There is no test runtime: set CELAB_ELECTRON_SETUP.');

  const output = path.join(root, 'release', NAME);
  fs.rmSync(output, { recursive: true, force: true });
  await build({
    projectDir: root,
    targets: Platform.LINUX.createTarget('dir'),
    config: { ...config, electronDist, electronVersion, productName: NAME, executableName: NAME, directories: { output } },
  });

  const app = path.join(output, 'linux-unpacked');
  const prebuild = path.join(app, 'resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds/linux-x64.node');
  // It may be a hard link into node_modules, so it is replaced and not overwritten.
  fs.rmSync(prebuild);
  fs.copyFileSync(addon, prebuild);
  const deb = writeDeb(app, path.join(output, 'deb'), electronVersion);
  fs.rmSync(output, { recursive: true });
  return deb;
}
