import type { z } from 'zod';
import type { CheckProgress } from '../common/results';
import type { Text } from '../common/text';
import type { LastWrite, MemoryRow, ScopesView, StateView, VariableView } from '../debug/views';
import type { parameters } from './parameters';
import type * as View from './views';

export type * from './views';
export type * from './bridge';

/** What each call does and returns. parameters.ts says what it takes. */
export interface Results {
  /** Runs the compiler's self-test, so do not hold the first paint for it. */
  'status': View.Status;
  'settings.get': View.Settings;
  /** Changes only the settings given; `panes` merges key by key. */
  'settings.update': View.Settings;
  'home': View.Home;
  /** For a session opened without its workspace. */
  'exercise': View.ExerciseView;
  /** For picking files in a browser. It starts from the home folder. */
  'folder.list': View.FolderListing;

  /** Opens the exercise's default workspace, making it the first time. */
  'workspace.openExercise': View.Workspace;
  /** Takes a workspace, an official folder or its zip, and watches it until it is closed. Call it again to reread. */
  'workspace.open': View.Workspace;
  /** Never over existing work. With `files`, it rescues the text on screen from a deleted or read-only folder. */
  'workspace.create': View.Workspace;
  'workspace.close': null;
  /** `base` is the revision that the text was edited from, or null for a new file. `saved` means it is on the disk. */
  'workspace.save': View.SaveOutcome;
  'workspace.discardDrafts': null;
  'workspace.scenarios': View.ScenarioCard[];
  /** These three only return texts. The editor applies them as an ordinary, undoable edit. */
  'workspace.skeleton': View.Sources;
  'workspace.reference': View.Sources;
  'workspace.importSolution': View.Sources;
  /** The holes in `sol-es2.txt` format. */
  'workspace.exportSolution': string;
  'holes': View.Hole[];

  'build': View.BuildReport;
  /** Builds, records and returns when the run is over. With `manual`, it ends `waiting` when only the card can go on. */
  'run': View.RunReport;
  /** Records a manual session again, with the card finishing one more message at `step` (by default, at its end). */
  'run.cardActs': View.SessionSummary;
  /** Records the run of `result.findings[index]` of a check, from the sources that were checked. */
  'run.finding': View.SessionSummary;
  'check': View.CheckReport;
  /** For a run, returns what is recorded so far as a session of its own; otherwise null. */
  'job.pause': View.SessionSummary | null;
  'job.resume': null;
  /** A run that has begun returns with the outcome `stopped`; other jobs fail with the code `cancelled`. */
  'job.stop': null;

  /** Newest first. To restore one, put its `files` in the editor. */
  'history.list': View.Attempt[];
  'history.get': View.AttemptDetail;

  /** Until hand-in, runs, checks, sessions, history and the reference of that exercise fail with the code `mock-exam`. */
  'mock.start': View.Workspace;
  /** Refused once the time is up. */
  'mock.test': View.MockTest;
  'mock.handIn': View.MockReport;
  'mock.abandon': null;

  'session.open': View.SessionSummary;
  /** Adds `.celab` if it is missing. It replaces an existing session, but no other kind of file. */
  'session.saveAs': View.SessionSummary;
  /** Every file compiled. The run is stale when the text on screen differs from these. */
  'session.sources': View.Sources;
  /** A page of the matching events: from `offset`, or centred on the event `around`. */
  'session.events': View.EventPage;
  /** Covers the events from `from` up to, but not including, `to`. */
  'session.density': View.Density;
  /** From stored rows alone. A null `seq` is the moment before the first event. */
  'session.moment': View.Moment;
  /** The nearest matching event strictly after or before `seq`. */
  'session.nextEvent': View.LaneEvent | null;
  'session.position': View.Position;
  /** The last `limit` (1,000 by default) console and log events, or packets, up to and including `seq`. */
  'session.console': View.EventPage;
  'session.packets': View.EventPage;

  'debug.state': StateView;
  'debug.scopes': ScopesView;
  'debug.children': VariableView[];
  'debug.memory': MemoryRow[];
  'debug.move': View.Position;
  'debug.lastWrite': (LastWrite & View.Position) | null;
}

export type Method = keyof Results;
export type Params<M extends Method> = z.infer<(typeof parameters)[M]>;

export type ErrorCode =
  /** Something the user supplied cannot be used; the text says why. */
  | 'input'
  | 'disk-full'
  | 'read-only'
  /** The workspace or file is gone. */
  | 'missing'
  | 'mock-exam'
  | 'cancelled'
  /** The worker died during the call. It has been restarted, and the call can be made again. */
  | 'crashed'
  /** The call does not fit the contract. */
  | 'bad-call'
  | 'internal';

export interface LabError {
  code: ErrorCode;
  text: Text;
}

/** Calls never reject, because an exception would lose its fields on the way to the window. */
export type Reply<Value> = { ok: true; value: Value } | { ok: false; error: LabError };
export type Call = <M extends Method>(method: M, params: Params<M>) => Promise<Reply<Results[M]>>;

export type Notification =
  | { kind: 'settings'; settings: View.Settings }
  /** The build is done and the run or check begins. */
  | { kind: 'built'; job: string; report: View.BuildReport }
  | { kind: 'run-progress'; job: string; steps: number; events: number }
  | { kind: 'check-progress'; job: string; progress: CheckProgress }
  /** A file was changed, added or removed on disk. Ignore it if the revision is the one already held. */
  | { kind: 'file-changed'; workspace: string; file: View.SourceFile }
  | { kind: 'workspace-missing'; workspace: string }
  /** Work went on, but something was not kept, such as an attempt on a full disk. */
  | { kind: 'warning'; text: Text }
  /** The worker crashed and was replaced. Paths stay valid; open the workspace again to have it watched. */
  | { kind: 'restarted'; text: Text };
