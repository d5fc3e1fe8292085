import fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, extname, join, resolve, sep } from 'node:path';
import { MANIFEST } from '../workspace/manifest';
import type { FolderListing } from './views';

type Entry = FolderListing['entries'][number];

const MAX_ENTRIES = 5000;
const FILE_KINDS = new Map<string, Entry['kind']>([
  ['.celab', 'session'],
  ['.zip', 'zip'],
  ['.txt', 'text'],
]);

function kindOf(path: string, entry: fs.Dirent): Entry['kind'] | undefined {
  // A trailing separator exists only if the link leads to a folder.
  const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && fs.existsSync(path + sep));
  if (isFolder) return fs.existsSync(join(path, MANIFEST)) ? 'workspace' : 'folder';
  return FILE_KINDS.get(extname(path).toLowerCase());
}

export function listFolder(given = homedir()): FolderListing {
  const path = resolve(given);
  const entries = fs.readdirSync(path, { withFileTypes: true }).flatMap((entry) => {
    const kind = entry.name.startsWith('.') ? undefined : kindOf(join(path, entry.name), entry);
    return kind ? [{ name: entry.name, path: join(path, entry.name), kind }] : [];
  });
  const rank = ({ kind }: Entry): number => Number(kind !== 'folder' && kind !== 'workspace');
  entries.sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name));
  return { path, parent: dirname(path) === path ? null : dirname(path), separator: sep, entries: entries.slice(0, MAX_ENTRIES) };
}
