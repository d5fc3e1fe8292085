import { isDeepStrictEqual } from 'node:util';
import type { RunEvent } from '../common/events';
import type { RunResult } from '../common/results';
import type { Session } from '../session/session';
import { execute } from './recording';

/** Either event is null where that side had already ended; both are null if only the results differ. */
export interface Divergence {
  seq: number;
  stored: RunEvent | null;
  executed: RunEvent | null;
}

/** Wording is left out, since a later version may improve it. */
function essence({ outcome, exam, steps, findings }: RunResult): unknown {
  return [outcome, exam, steps, findings.map(({ code, severity, file, line, step }) => [code, severity, file, line, step])];
}

/** Executes the stored program again. Null if it does just what the session says; a stopped run is compared as far as it went. */
export function verifySession(session: Session): Divergence | null {
  const { result, events } = session.info;
  const partial = result.outcome === 'stopped';
  const rows = session.allEvents();
  const nextStored = (): RunEvent | null => (rows.next().value as RunEvent | undefined) ?? null;
  let divergence: Divergence | null = null;
  let seen = 0;
  const run = execute({ program: session.program(), scenario: result.scenario, schedule: result.schedule }, (event) => {
    if (divergence || (partial && seen >= events)) return;
    const [stored, executed] = [nextStored(), JSON.parse(JSON.stringify(event)) as RunEvent];
    if (!isDeepStrictEqual(stored, executed)) divergence = { seq: seen, stored, executed };
    seen++;
  });
  let step = run.next();
  while (!step.done) step = run.next(divergence !== null || (partial && seen >= events));
  if (divergence) return divergence;
  const same = seen === events && (partial || isDeepStrictEqual(essence(step.value), essence(result)));
  return same ? null : { seq: seen, stored: nextStored(), executed: null };
}
