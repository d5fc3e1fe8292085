import type { Finding, SourceLine } from '../../core/common/findings';
import type { CheckResult, Diagnostic } from '../../core/common/results';
import type { ExerciseView, MockExam, MockTest, ScenarioCard, Sources, Workspace } from '../../core/lab/contract';
import { lineMapper } from '../editor/changes';
import { Document, WorkFile } from './document.svelte';
import type { Replay } from './replay.svelte';

export type SideTab = 'statement' | 'datasheet' | 'run' | 'attempts' | 'solution';
export type DetailTab = 'findings' | 'cells' | 'variables' | 'cpu' | 'kernel' | 'memory' | 'card' | 'output' | 'events';

export interface Checked {
  result: CheckResult;
  attempt: number;
  files: Sources;
  /** How long the mock exam took, if this is its report. */
  sitting: number | null;
}

function errorsFirst(first: Finding, second: Finding): number {
  return Number(second.severity === 'error') - Number(first.severity === 'error');
}

/** All that is open for one exercise: a workspace, or a saved session by itself. */
export class Desk {
  files: Document[] = $state.raw([]);
  /** The one read-only file that has a tab. */
  extra: Document | null = $state.raw(null);
  shown: Document = $state.raw()!;
  /** A new object each time, so that asking again for the same line scrolls again. */
  target: (SourceLine & { focus: boolean }) | null = $state.raw(null);
  side: SideTab = $state('statement');
  detail: DetailTab = $state('findings');
  /** The details have the picture's room too. */
  enlarged = $state(false);

  scenarios: ScenarioCard[] = $state.raw([]);
  scenario = $state('exam');
  manual = $state(false);
  drafts: Sources = $state.raw({});
  missing = $state(false);
  mock: MockExam | null = $state.raw(null);
  mockTest: MockTest | null = $state.raw(null);

  build: { diagnostics: Diagnostic[]; files: Sources } = $state.raw({ diagnostics: [], files: {} });
  /** The last run or check did not get past the compiler. */
  unbuilt = $state(false);
  replay: Replay | null = $state.raw(null);
  checked: Checked | null = $state.raw(null);
  /** Whose findings the list shows, and which of them is open. */
  listing: 'run' | 'check' = $state('run');
  opened = $state(0);
  /** Counts the calls that add to the history. */
  attempts = $state(0);

  readonly editable = $derived(this.files.filter((file) => file instanceof WorkFile));
  readonly onScreen: Sources = $derived(Object.fromEntries(this.files.map(({ file, text }) => [file, text])));
  readonly stale = $derived(this.replay !== null && this.differsFrom(this.replay.sources));
  readonly findings = $derived(
    (this.listing === 'check' ? this.checked?.result.findings : this.replay?.summary.result.findings.toSorted(errorsFirst)) ?? [],
  );
  readonly #toScreen = $derived(
    Object.fromEntries(this.files.map(({ file, text }) => [file, lineMapper(this.replay?.sources[file] ?? text, text)])),
  );
  #library: Record<string, Document> = {};

  constructor(
    readonly exercise: ExerciseView,
    /** Null for a session by itself. */
    readonly workspace: Pick<Workspace, 'path' | 'official'> | null,
    files: Document[],
  ) {
    this.files = files;
    this.shown = files[0];
  }

  static of(workspace: Workspace): Desk {
    const desk = new Desk(
      workspace.exercise,
      workspace,
      workspace.files.map((file) => new WorkFile(workspace.path, file)),
    );
    [desk.scenarios, desk.drafts, desk.mock] = [workspace.scenarios, workspace.drafts, workspace.mock];
    return desk;
  }

  /** The parameters of a call about the text on screen. */
  get request(): { workspace: string; files: Sources } {
    if (!this.workspace) throw new Error('no workspace is open');
    return { workspace: this.workspace.path, files: this.onScreen };
  }

  /** In the recorded sources' line numbers. */
  get breakpoints(): SourceLine[] {
    return [...this.files, ...Object.values(this.#library)].flatMap(({ file, text, breakpoints }) =>
      breakpoints.map(lineMapper(text, this.replay?.sources[file] ?? text)).map((line) => ({ file, line })),
    );
  }

  differsFrom(sources: Sources): boolean {
    return this.files.some(({ file, text }) => Object.hasOwn(sources, file) && sources[file] !== text);
  }

  /** Where a line of the recorded run stands now, after the edits made since. */
  locate({ file, line }: SourceLine): SourceLine {
    return { file, line: Object.hasOwn(this.#toScreen, file) ? this.#toScreen[file](line) : line };
  }

  show(file: string): void {
    const own = this.files.find((candidate) => candidate.file === file);
    const text = this.replay?.sources[file] ?? this.exercise.headers[file];
    if (own) this.shown = own;
    else if (typeof text === 'string') this.shown = this.extra = this.#library[file] ??= new Document(file, text);
  }

  reveal(at: SourceLine, focus = false): void {
    this.show(at.file);
    this.target = { file: at.file, line: at.line, focus };
  }

  inspect(detail: DetailTab): void {
    [this.side, this.detail] = ['run', detail];
  }

  /** Puts texts in the editor as an ordinary edit, which can be undone. */
  replace(sources: Sources): void {
    for (const [file, text] of Object.entries(sources)) this.workFile(file).edit(text);
  }

  /** A file that the workspace lacks is added, empty and unsaved. */
  workFile(file: string): WorkFile {
    const known = this.editable.find((candidate) => candidate.file === file);
    if (known) return known;
    const added = new WorkFile(this.request.workspace, { file, text: '', revision: null });
    this.files = [...this.files, added];
    return added;
  }

  /** False if some text is still only on screen. */
  async save(): Promise<boolean> {
    await Promise.all(this.editable.map((file) => file.save()));
    return this.editable.every((file) => file.saved);
  }
}
