import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { app, Menu } from 'electron';
import { LabClient } from '../core/lab/client';
import { labOptions } from '../core/lab/places';
import { pathsToOpen } from './arguments';
import { secureApp, secureSession } from './security';
import { Workbench } from './workbench';

const bundles = import.meta.dirname;
// app.isPackaged goes by the executable's name, which says nothing about where the compiler is.
const packaged = !process.defaultApp;
const resources = packaged ? process.resourcesPath : bundles;

/** Chromium's own files, the single-instance lock among them. Where that cannot be written the app would exit in silence. */
function chromiumFolder(dataFolder: string): string {
  const folder = path.join(dataFolder, 'chromium');
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.rmdirSync(fs.mkdtempSync(path.join(folder, 'probe-')));
    return folder;
  } catch {
    return fs.mkdtempSync(path.join(os.tmpdir(), 'ce-lab-'));
  }
}

function systemLocale(): string {
  return app.getPreferredSystemLanguages()[0] ?? app.getLocale();
}

async function start(waiting: string[]): Promise<void> {
  let workbench: Workbench | null = null;
  const request = (paths: string[]): void => {
    waiting.push(...paths);
    workbench?.attend();
  };
  app.on('second-instance', (_event, _argv, _cwd, paths) => request(Array.isArray(paths) ? paths.map(String) : []));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    request([file]);
  });
  app.on('window-all-closed', () => app.quit());
  Menu.setApplicationMenu(null);
  secureApp();

  if (packaged) process.env.CELAB_ZIG ||= path.join(resources, 'tools', process.platform === 'win32' ? 'zig.exe' : 'zig');
  // The worker loads while Chromium starts.
  const options = labOptions({ locale: systemLocale(), workspacesFolder: path.join(app.getPath('documents'), 'CE Lab') });
  const lab = new LabClient(path.join(bundles, 'worker.cjs'), options);
  app.once('will-quit', (event) => {
    event.preventDefault();
    void lab.close().finally(() => app.exit());
  });

  await app.whenReady();
  secureSession(path.join(bundles, 'renderer'));
  workbench = new Workbench(lab, options.locale, { bundles, resources }, () => waiting.splice(0));
  await workbench.open();
}

app.setName('CE Lab');
app.setPath('userData', chromiumFolder(labOptions().dataFolder));
const paths = pathsToOpen(process.argv, process.cwd(), !packaged);
if (app.requestSingleInstanceLock(paths)) void start(paths);
else app.exit();
