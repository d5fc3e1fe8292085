import type { Finding } from './findings';
import type { Text } from './text';

export type Verdict = 'pass' | 'fail';

export interface Diagnostic {
  /** A key of the sources, such as `io/io.s`. */
  file: string;
  line: number;
  column: number;
  severity: 'error' | 'warning' | 'note';
  message: string;
  /** The cause and the fix, for mistakes whose compiler message names neither. */
  advice?: Text;
}

export interface RunResult {
  scenario: string;
  schedule: string;
  /** `waiting`: the card is under manual control and only it can go on. `stopped`: the user pressed Stop. */
  outcome: 'finished' | 'failed' | 'waiting' | 'stopped';
  /** What the course's test would say; null in every scenario but `exam`. */
  exam: Verdict | null;
  findings: Finding[];
  steps: number;
}

export interface ScenarioResult {
  name: string;
  verdict: Verdict;
  schedules: number;
}

/** What a passing verdict covers. */
export interface SearchBound {
  schedules: number;
  seed: number;
  /** Places where one preemption could land, and how many of them were tried. */
  placements: number;
  placementsTried: number;
  /** The most preemptions in one schedule. */
  depth: number;
}

export interface CheckResult {
  verdict: Verdict;
  /** Null when `exam` was not among the scenarios run. */
  exam: Verdict | null;
  scenarios: ScenarioResult[];
  /** Errors first; the first is the one to start from. */
  findings: Finding[];
  bound: SearchBound;
}

export interface CheckProgress {
  scenario: string;
  done: number;
  total: number;
  /** Known early: `exam` runs first. */
  exam: Verdict | null;
}
