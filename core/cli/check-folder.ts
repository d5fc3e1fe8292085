import type { CheckProgress, CheckResult, Diagnostic } from '../common/results';
import type { Text } from '../common/text';
import { describeError } from '../lab/errors';
import { executeInto, planFor, runToEnd } from '../lab/recording';
import { check, type CheckOptions } from '../search/check';
import type { Listing } from './print-source';
import { buildFolder, openWriter } from './target';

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

export interface Checked {
  outcome: Outcome;
  listing: Listing;
  /** Records the run of the first finding, or else of the first scenario. Null if nothing ran. */
  save: ((path: string) => Promise<void>) | null;
}

export async function checkFolder(
  operand: string,
  options: CheckOptions,
  onProgress?: (progress: CheckProgress) => void,
): Promise<Checked> {
  const started = performance.now();
  const { exercise, program, diagnostics, listing } = await buildFolder(operand);
  const result = program && runToEnd(check(exercise, program, options), onProgress);
  const seconds = (performance.now() - started) / 1000;
  const verdict = result?.verdict ?? 'build-error';
  const outcome: Outcome = { operand, exercise: exercise.id, verdict, diagnostics, result, problem: null, seconds };
  if (!program || !result) return { outcome, listing, save: null };
  const save = async (path: string): Promise<void> => {
    runToEnd(executeInto(await openWriter(path, program), planFor(program, result)));
  };
  return { outcome, listing, save };
}
