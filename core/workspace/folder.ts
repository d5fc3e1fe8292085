import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../common/errors';
import type { Era } from '../common/program';
import { text } from '../common/text';
import { findExercise } from '../exercises/catalog';
import type { Exercise } from '../exercises/exercise';
import { builtInProject, type Project } from '../exercises/project';
import { fillHoles } from '../common/holes';
import { checkInside, isSourceKey, locateSources, notEditable } from './layout';
import { MANIFEST, readManifest } from './manifest';
import { applySolution } from './solution';
import { checkTextSize, readTextFileIfPresent, saveTextFile, type TextFile } from './text-file';

type Sources = Record<string, string>;

/** Where a student works: one of our workspaces, or one of the course's exam folders. It caches nothing of the disk. */
export abstract class Folder {
  constructor(
    readonly root: string,
    readonly exercise: Exercise,
    /** Null in our own workspaces. */
    readonly official: Era | null,
  ) {}

  /** Where each editable file is, by key. */
  abstract paths(): Record<string, string>;
  abstract project(sources: Sources): Promise<Project>;
  abstract skeleton(): Sources;
  /** Whether a file that `paths` does not list may be made. */
  protected abstract accepts(key: string): boolean;

  read(path: string): TextFile | null {
    checkInside(this.root, path);
    return readTextFileIfPresent(path);
  }

  /** The editable files: those given, and the others as they are on disk. */
  sources(onScreen: Sources = {}): Sources {
    const paths = this.paths();
    for (const [key, source] of Object.entries(onScreen)) {
      if (!Object.hasOwn(paths, key) && !this.accepts(key)) throw notEditable(key);
      checkTextSize(key, source.length);
    }
    const entries = Object.entries(paths).map(([key, path]) => {
      const source = Object.hasOwn(onScreen, key) ? onScreen[key] : this.read(path)?.text;
      if (source === undefined) throw new InputError(text(`The file ${path} is missing.`, `Manca il file ${path}.`));
      return [key, source] as const;
    });
    return { ...Object.fromEntries(entries), ...onScreen };
  }

  pathOf(key: string): string {
    const paths = this.paths();
    if (Object.hasOwn(paths, key)) return paths[key];
    if (this.accepts(key)) return join(this.root, key);
    throw notEditable(key);
  }

  /** As `saveTextFile`. */
  save(key: string, content: string, base: string | null): string | null {
    const path = this.pathOf(key);
    checkInside(this.root, path);
    fs.mkdirSync(dirname(path), { recursive: true });
    return saveTextFile(path, content, base);
  }

  /** Our solution, inside this folder's own files where their holes allow it. */
  reference(): Sources {
    try {
      return applySolution(this.skeleton(), this.exercise.solution);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return applySolution(this.exercise.skeleton, this.exercise.solution);
    }
  }
}

class Workspace extends Folder {
  paths(): Record<string, string> {
    return locateSources(this.root);
  }

  async project(sources: Sources): Promise<Project> {
    return builtInProject(this.exercise, sources);
  }

  skeleton(): Sources {
    return { ...this.exercise.skeleton };
  }

  protected accepts(key: string): boolean {
    return isSourceKey(key);
  }
}

class ExamFolder extends Folder {
  constructor(
    root: string,
    exercise: Exercise,
    era: Era,
    private readonly editable: Record<string, string>,
  ) {
    super(root, exercise, era);
  }

  paths(): Record<string, string> {
    fs.accessSync(this.root);
    return this.editable;
  }

  async project(sources: Sources): Promise<Project> {
    const [{ openOfficial }, { officialProject }] = await Promise.all([
      import('../official/folder'),
      import('../official/project'),
    ]);
    // Read again, since the files that are not edited here may have changed too.
    const official = openOfficial(this.root);
    if (!official) throw notAFolderOfOurs(this.root);
    return officialProject(official, sources);
  }

  skeleton(): Sources {
    return Object.fromEntries(Object.entries(this.sources()).map(([key, source]) => [key, fillHoles(source, [])]));
  }

  protected accepts(): boolean {
    return false;
  }
}

function notAFolderOfOurs(path: string): InputError {
  return new InputError(
    text(
      `${path} is neither a CE Lab workspace (it has no ${MANIFEST}) nor an exam. Supported: a folder made by "celab new", or the es2 folder or zip of an exam shown by "celab list".`,
      `${path} non è una cartella di lavoro di CE Lab (manca ${MANIFEST}) né un esame. Sono supportati: una cartella creata con "celab new", o la cartella es2 o lo zip di un appello elencato da "celab list".`,
    ),
  );
}

/** Also takes the workspace's `io` folder, or a file in either. */
function workspaceAround(path: string): string | null {
  const folder = fs.statSync(path).isDirectory() ? path : dirname(path);
  const named = folder === path || basename(path) === MANIFEST || basename(folder) === 'io';
  const candidates = basename(folder) === 'io' ? [folder, dirname(folder)] : [folder];
  return (named && candidates.find((candidate) => fs.existsSync(join(candidate, MANIFEST)))) || null;
}

export function isZip(path: string): boolean {
  return /\.zip$/i.test(path) && fs.statSync(path).isFile();
}

export async function openFolder(given: string): Promise<Folder> {
  const path = resolve(given);
  const root = workspaceAround(path);
  if (root) {
    checkInside(root, join(root, MANIFEST));
    return new Workspace(root, findExercise(readManifest(join(root, MANIFEST))), null);
  }
  const { openOfficial } = await import('../official/folder');
  const official = fs.statSync(path).isDirectory() ? openOfficial(path) : null;
  if (!official) throw notAFolderOfOurs(path);
  return new ExamFolder(official.root, official.exercise, official.era, official.editable);
}

/** `destination` must not exist yet. Nothing is left there if the zip holds no exam that we can run. */
export async function openZip(zip: string, destination: string): Promise<Folder> {
  const { unpackZip } = await import('../official/zip');
  const unpacked = unpackZip(zip, destination);
  try {
    return await openFolder(unpacked);
  } catch (error) {
    fs.rmSync(destination, { recursive: true, force: true });
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      text(
        error.text.en.replaceAll(destination, () => zip),
        error.text.it.replaceAll(destination, () => zip),
      ),
    );
  }
}
