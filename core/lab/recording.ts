import type { RunEvent } from '../common/events';
import type { Finding } from '../common/findings';
import type { Program } from '../common/program';
import type { CheckResult, RunResult, Verdict } from '../common/results';
import { findExercise } from '../exercises/catalog';
import { record } from '../search/record';
import { DEFAULT_TOKEN } from '../search/schedule';
import { MAX_EVENTS } from '../session/schema';
import type { SessionWriter } from '../session/writer';

/** Program, scenario and schedule determine a run exactly. */
export interface RunPlan {
  program: Program;
  scenario: string;
  schedule: string;
}

export type Run = Generator<number, RunResult, boolean | undefined>;

/** Leaves room for the events that come between asking a run to stop and its stopping. */
const STOP_AT_EVENTS = MAX_EVENTS * 0.9;

export function execute({ program, scenario, schedule }: RunPlan, sink: (event: RunEvent) => void): Run {
  return record(findExercise(program.exercise), program, scenario, schedule, sink);
}

/** Runs into the writer and finishes it, or abandons it if anything fails. A run too long to store is stopped. */
export function* executeInto(writer: SessionWriter, plan: RunPlan, sink?: (event: RunEvent) => void): Run {
  try {
    const run = execute(plan, (event) => {
      writer.add(event);
      sink?.(event);
    });
    let step = run.next();
    while (!step.done) step = run.next((yield step.value) || writer.events >= STOP_AT_EVENTS);
    writer.finish(step.value);
    return step.value;
  } finally {
    writer.abandon();
  }
}

export function runToEnd<Progress, Result>(
  work: Generator<Progress, Result, undefined>,
  onProgress?: (progress: Progress) => void,
): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}

/** The run to show for a check: that of its first finding, or else of its first scenario. */
export function planFor(program: Program, { findings, scenarios }: CheckResult): RunPlan {
  const { scenario, schedule } = findings.at(0) ?? { scenario: scenarios[0].name, schedule: DEFAULT_TOKEN };
  return { program, scenario, schedule };
}

/** A run lists its findings as they happened; this puts first the one to start from. */
export function errorsFirst(findings: Finding[]): Finding[] {
  return findings.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}

/** Null for a run that has not failed but did not reach its end. */
export function verdictOf({ outcome, exam, findings }: RunResult): Verdict | null {
  if (outcome === 'failed' || exam === 'fail' || findings.some((finding) => finding.severity === 'error')) return 'fail';
  return outcome === 'finished' ? 'pass' : null;
}

/** What the course's stack would print for an event, final newline included. Null if nothing. */
export function printedText({ what, process }: RunEvent): string | null {
  if (what.kind === 'console') return what.text;
  return what.kind === 'log' ? `${what.level}\t${process < 0 ? '-' : process}\t${what.text}\n` : null;
}
