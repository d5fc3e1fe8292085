import type { Era } from '../common/program';
import type { CheckResult, Diagnostic, Verdict } from '../common/results';
import type { Language, Text } from '../common/text';
import type { SessionInfo } from '../session/views';

export type * from '../session/views';
export type { Hole } from '../common/holes';

/** Everything here is plain JSON. Paths are absolute; times are milliseconds since 1970. */

/** Source texts by key, such as `io/io.cpp`, always with `\n` line ends. */
export type Sources = Record<string, string>;

export interface Status {
  version: string;
  /** The language to use when the setting is `system`. */
  systemLanguage: Language;
  /** Where new workspaces go unless the student picks a folder. */
  workspacesFolder: string;
  /** What is wrong with the compiler or the data folder, each with its remedy. Empty when all is well. */
  problems: Text[];
}

export interface Settings {
  language: Language | 'system';
  theme: 'light' | 'dark' | 'system';
  /** A factor, from 0.5 to 3. */
  zoom: number;
  window: { x?: number; y?: number; width: number; height: number; maximized: boolean } | null;
  /** The window's own layout: sizes, selected tabs and the like, under keys that it chooses. */
  panes: Record<string, string | number | boolean>;
}

export type Progress = 'not-started' | 'started' | 'exam-passed' | 'passed';

export interface ExerciseCard {
  id: string;
  title: Text;
  topics: Text[];
  progress: Progress;
}

export interface Recent {
  path: string;
  exercise: string;
  openedAt: number;
}

export interface Home {
  /** In learning order. */
  exercises: ExerciseCard[];
  /** Newest first; only those that still exist. */
  folders: Recent[];
  /** `saved` is false for a run that the lab recorded by itself, whose file name means nothing. */
  sessions: (Recent & { saved: boolean })[];
  mock: MockExam | null;
}

export interface ScenarioCard {
  name: string;
  title: Text;
}

export interface ExerciseView {
  id: string;
  title: Text;
  /** Markdown. */
  statement: Text;
  datasheet: Text;
  /** The skeleton's names, then the kernel's. */
  help: { name: string; signature: string; doc: Text }[];
  /** Read-only, by path. */
  headers: Sources;
  /** The starting text of `utente/utente.cpp`. Saving that file adds the scenario `own`. */
  ownProgram: string;
}

export interface SourceFile {
  /** The key, which is `io/io.s` even if the disk says `io.S`. */
  file: string;
  text: string;
  /** Names the bytes on disk. Null, with an empty text, when the file is gone. */
  revision: string | null;
}

export interface Workspace {
  /** The `workspace` parameter of later calls. It can differ from the path that was opened. */
  path: string;
  exercise: ExerciseView;
  /** Set for one of the course's own exam folders. */
  official: Era | null;
  /** The editable files, `io/io.cpp` first. */
  files: SourceFile[];
  /** Text that could not be saved last time and differs from the disk: offer to restore it. */
  drafts: Sources;
  scenarios: ScenarioCard[];
  /** The mock exam under way in this workspace. */
  mock: MockExam | null;
}

/** `conflict`: nothing was written, because the disk no longer holds `base`. To overwrite, save again from its revision. */
export type SaveOutcome = { status: 'saved'; revision: string } | { status: 'conflict'; disk: SourceFile };

export interface BuildReport {
  built: boolean;
  diagnostics: Diagnostic[];
}

export interface RunReport extends BuildReport {
  /** Null if the sources do not build. */
  session: SessionSummary | null;
}

export interface CheckReport extends RunReport {
  /** Null if the sources do not build. `session` is the run of its first finding, or else of the first scenario. */
  result: CheckResult | null;
  attempt: number;
}

export interface Attempt {
  id: number;
  at: number;
  /** `replaced`: the text as it was before an overwrite; it has no verdict. */
  kind: 'run' | 'check' | 'mock' | 'replaced';
  /** Null for a check of every scenario. */
  scenario: string | null;
  verdict: Verdict | 'build-error' | null;
  exam: Verdict | null;
  /** The first finding or compiler error. */
  headline: Text | null;
}

export interface AttemptDetail extends Attempt {
  files: Sources;
  /** Only for checks. */
  result: CheckResult | null;
}

export interface MockExam {
  exercise: string;
  /** A fresh workspace, made for this sitting. */
  workspace: string;
  startedAt: number;
  endsAt: number;
}

/** All that the course's test would show. */
export interface MockTest extends BuildReport {
  output: string[];
  /** The lines that the test wants, if the exam has them on record. */
  expected: string[] | null;
  exam: Verdict | null;
}

export interface MockReport extends CheckReport {
  mock: MockExam;
  handedInAt: number;
}

export interface SessionSummary extends Omit<SessionInfo, 'scenario'> {
  /** The `session` parameter of later calls. */
  path: string;
  /** False for the lab's own recordings, which are pruned in time. */
  saved: boolean;
  scenario: ScenarioCard;
}

export interface FolderListing {
  path: string;
  parent: string | null;
  separator: string;
  /** Folders first. Other kinds of file, and hidden ones, are left out. */
  entries: { name: string; path: string; kind: 'folder' | 'workspace' | 'session' | 'zip' | 'text' }[];
}
