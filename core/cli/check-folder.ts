import type { CheckProgress, CheckResult, Diagnostic } from '../common/results';
import type { Text } from '../common/text';
import { describeError } from '../lab/errors';
import { executeInto, planFor, runToEnd } from '../lab/recording';
import { check } from '../search/check';
import type { Listing } from './print-source';
import { buildFolder, openWriter, withFolder } from './target';

export interface CheckOptions {
  scenario?: string;
  schedules?: number;
  seed?: number;
}

/** How one folder fared. Plain data, so that it can cross threads. */
export interface Outcome {
  operand: string;
  exercise: string | null;
  verdict: 'pass' | 'fail' | 'build-error' | 'error';
  diagnostics: Diagnostic[];
  result: CheckResult | null;
  /** Why the folder could not be checked at all. */
  problem: Text | null;
  seconds: number;
}

export function unchecked(operand: string, error: unknown): Outcome {
  return {
    operand,
    exercise: null,
    verdict: 'error',
    diagnostics: [],
    result: null,
    problem: describeError(error).text,
    seconds: 0,
  };
}

/** `save` records the run of the first finding, or else of the first scenario; it is null if nothing ran. */
export function checkFolder(
  operand: string,
  options: CheckOptions,
  onProgress?: (progress: CheckProgress) => void,
): Promise<{ outcome: Outcome; listing: Listing; save: ((path: string) => Promise<unknown>) | null }> {
  const started = performance.now();
  return withFolder(operand, async (folder) => {
    const { program, diagnostics, listing } = await buildFolder(operand, folder);
    const outcome = (result: CheckResult | null): Outcome => {
      const [verdict, seconds] = [result?.verdict ?? 'build-error', (performance.now() - started) / 1000] as const;
      return { operand, exercise: folder.exercise.id, verdict, diagnostics, result, problem: null, seconds };
    };
    if (!program) return { outcome: outcome(null), listing, save: null };
    const search = check(folder.exercise, program, options);
    let step = search.next();
    for (; !step.done; step = search.next()) onProgress?.(step.value);
    const plan = planFor(program, step.value);
    return {
      outcome: outcome(step.value),
      listing,
      save: async (path) => runToEnd(executeInto(await openWriter(path, program), plan)),
    };
  });
}
