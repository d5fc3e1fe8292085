import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { findExercise } from '../exercises/catalog';
import type { Exercise } from '../exercises/exercise';
import { courseHeaders, kernelHelp } from '../guest/library';
import { sweepStagedFiles } from '../session/staged-file';
import { createWorkspace, isVacant, numberedPath } from '../workspace/create';
import { isZip, openFolder, openZip, type Folder } from '../workspace/folder';
import { MANIFEST, readManifest } from '../workspace/manifest';
import { MAX_TEXT_BYTES } from '../workspace/text-file';
import type { Context } from './context';
import type { Params } from './contract';
import type { ExerciseView, SaveOutcome, ScenarioCard, SourceFile, Sources, Workspace } from './views';
import { readSource, Watcher } from './watcher';

export function describeExercise({ id, title, statement, datasheet, help, ownProgram }: Exercise): ExerciseView {
  return { id, title, statement, datasheet, help: [...help, ...kernelHelp], headers: courseHeaders, ownProgram };
}

function readSources(folder: Folder): SourceFile[] {
  return Object.entries(folder.paths()).map(([file, path]) => readSource(folder, file, path));
}

async function scenariosOf(folder: Folder, files: SourceFile[]): Promise<ScenarioCard[]> {
  const { scenarios } = await folder.project(Object.fromEntries(files.map(({ file, text }) => [file, text])));
  return scenarios.map(({ name, title }) => ({ name, title }));
}

/** Opens, watches and saves the student's folders. */
export class Workspaces {
  private readonly opened = new Map<string, { folder: Folder; watcher: Watcher }>();
  /** For each file written here, the revision that it was given. */
  private readonly written = new Map<string, string>();

  constructor(private readonly context: Context) {}

  /** It need not be open: a restarted worker must serve the paths that the window still holds. */
  async folder(path: string): Promise<Folder> {
    return this.opened.get(path)?.folder ?? openFolder(path);
  }

  /** For calls that a mock exam on the folder's exercise rules out. */
  async outsideMock(path: string): Promise<Folder> {
    const folder = await this.folder(path);
    this.context.mock.forbid(folder.exercise.id);
    return folder;
  }

  async open(given: string): Promise<Workspace> {
    const path = resolve(given);
    if (!isZip(path)) return this.describe(await openFolder(path));
    const { workspacesFolder } = this.context.options;
    fs.mkdirSync(workspacesFolder, { recursive: true });
    const destination = numberedPath(
      workspacesFolder,
      basename(path).replace(/\.zip$/i, '') || 'es2',
      (free) => !fs.existsSync(free),
    );
    return this.describe(await openZip(path, destination));
  }

  openExercise(id: string): Promise<Workspace> {
    const exercise = findExercise(id);
    const holdsIt = (path: string): boolean =>
      fs.existsSync(join(path, MANIFEST)) && readManifest(join(path, MANIFEST)) === exercise.id;
    const path = numberedPath(
      this.context.options.workspacesFolder,
      exercise.id,
      (folder) => isVacant(folder) || holdsIt(folder),
    );
    if (!holdsIt(path)) createWorkspace(path, exercise.id, exercise.skeleton);
    return this.open(path);
  }

  /** Without a path it goes among the lab's workspaces, named after the exercise and `suffix`. */
  create({ exercise: id, path, files }: Params<'workspace.create'>, suffix = ''): string {
    const exercise = findExercise(id);
    const root = path ? resolve(path) : numberedPath(this.context.options.workspacesFolder, exercise.id + suffix, isVacant);
    createWorkspace(root, exercise.id, { ...exercise.skeleton, ...files });
    return root;
  }

  close(path: string): void {
    this.opened.get(path)?.watcher.close();
    this.opened.delete(path);
  }

  closeAll(): void {
    for (const path of this.opened.keys()) this.close(path);
  }

  async scenarios(path: string): Promise<ScenarioCard[]> {
    const folder = await this.folder(path);
    return scenariosOf(folder, readSources(folder));
  }

  /** Text that does not reach its file, for whatever reason, is kept as a draft. */
  async save({ workspace, file, text, base }: Params<'workspace.save'>): Promise<SaveOutcome> {
    const { history, tolerate } = this.context;
    let outcome: SaveOutcome | null = null;
    try {
      return (outcome = this.write(await this.folder(workspace), file, text, base));
    } finally {
      if (outcome?.status === 'saved') tolerate(() => history.dropDraft(workspace, file));
      else if (text.length <= MAX_TEXT_BYTES) tolerate(() => history.keepDraft(workspace, file, text));
    }
  }

  /** They go to the history, in case the student thinks again. */
  async discardDrafts(workspace: string): Promise<void> {
    const { history } = this.context;
    const folder = await this.folder(workspace);
    const drafts = history.drafts(folder.root);
    if (Object.keys(drafts).length > 0) this.keepReplaced(folder, drafts);
    for (const file of Object.keys(drafts)) history.dropDraft(folder.root, file);
  }

  private write(folder: Folder, file: string, text: string, base: string | null): SaveOutcome {
    const path = folder.pathOf(file);
    const before = readSource(folder, file, path);
    const revision = folder.save(file, text, base);
    const disk = revision === null ? readSource(folder, file, path) : null;
    this.opened.get(folder.root)?.watcher.acknowledge(file, revision ?? disk!.revision);
    if (revision === null) return { status: 'conflict', disk: disk! };
    // What another editor wrote since our last save exists nowhere else once it is overwritten.
    const foreign = before.revision !== null && before.revision !== (this.written.get(path) ?? before.revision);
    if (foreign && before.text !== text) this.context.tolerate(() => this.keepReplaced(folder, { [file]: before.text }));
    this.written.set(path, revision);
    return { status: 'saved', revision };
  }

  private keepReplaced(folder: Folder, texts: Sources): void {
    const files = { ...Object.fromEntries(readSources(folder).map(({ file, text }) => [file, text])), ...texts };
    const unjudged = { scenario: null, verdict: null, exam: null, headline: null, result: null };
    this.context.history.addAttempt({
      workspace: folder.root,
      exercise: folder.exercise.id,
      kind: 'replaced',
      files,
      ...unjudged,
    });
  }

  private async describe(folder: Folder): Promise<Workspace> {
    const { history, mock, notify, tolerate } = this.context;
    const { root, exercise } = folder;
    const files = readSources(folder);
    const scenarios = await scenariosOf(folder, files);
    this.close(root);
    this.opened.set(root, { folder, watcher: new Watcher(folder, files, notify) });
    const paths = folder.paths();
    for (const { file, revision } of files)
      if (revision && !this.written.has(paths[file])) this.written.set(paths[file], revision);
    sweepStagedFiles(dirname(Object.values(paths)[0]));
    tolerate(() => history.visit('folder', root, exercise.id));
    const drafts = Object.entries(tolerate(() => history.drafts(root)) ?? {});
    const sitting = mock.current();
    return {
      path: root,
      exercise: describeExercise(exercise),
      official: folder.official,
      files,
      drafts: Object.fromEntries(drafts.filter(([key, draft]) => files.find(({ file }) => file === key)?.text !== draft)),
      scenarios,
      mock: sitting?.workspace === root ? sitting : null,
    };
  }
}
