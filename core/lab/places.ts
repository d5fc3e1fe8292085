import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Language } from '../common/text';
import type { LabOptions } from './messages';

/** The same folder as Electron's `userData`, so that the desktop app and `celab serve` share their history. */
function defaultDataFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'CE Lab');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'CE Lab');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'CE Lab');
}

function defaultWorkspacesFolder(): string {
  const documents = ['Documents', 'Documenti'].map((name) => join(homedir(), name)).find((folder) => existsSync(folder));
  return join(documents ?? homedir(), 'CE Lab');
}

export function systemLocale(): string {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  return LC_ALL || LC_MESSAGES || LANG || Intl.DateTimeFormat().resolvedOptions().locale;
}

export function languageOf(locale: string): Language {
  return /^it(?![a-z])/i.test(locale) ? 'it' : 'en';
}

/** The environment comes first, then what the host knows, then the system's conventions. */
export function labOptions(known: Partial<LabOptions> = {}): LabOptions {
  return {
    dataFolder: process.env.CELAB_DATA || known.dataFolder || defaultDataFolder(),
    workspacesFolder: process.env.CELAB_WORKSPACES || known.workspacesFolder || defaultWorkspacesFolder(),
    locale: known.locale || systemLocale(),
  };
}
