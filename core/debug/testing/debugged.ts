import type { SourceLine } from '../../common/findings';
import { findExercise } from '../../exercises/catalog';
import { compiled, drain, type Edit, edited, recorded, solved } from '../../exercises/testing/drivers';
import { Debugger } from '../debugger';
import type { Direction, Motion, VariableView } from '../views';

const EXERCISE = '2018-06-13';

/** The reference driver, edited, with a debugger on a recorded run of `own` as its user program. */
export async function debugged(own: string, edits: Edit[] = []) {
  const program = await compiled(EXERCISE, { ...edited(solved(EXERCISE), edits), 'utente/utente.cpp': own });
  const run = recorded(program, 'own');
  const rig = findExercise(EXERCISE);
  const fresh = () => new Debugger(rig, program, 'own', run.schedule, run.steps);
  const debug = fresh();

  /** The one line of the three files that holds the text. */
  function line(fragment: string): SourceLine {
    const found = ['io/io.cpp', 'io/io.s', 'utente/utente.cpp'].flatMap((file) =>
      program.sources[file].split('\n').flatMap((source, index) => (source.includes(fragment) ? [{ file, line: index + 1 }] : [])),
    );
    if (found.length !== 1) throw new Error(`${fragment} is on ${found.length} lines`);
    return found[0];
  }

  const source = (at: SourceLine | null) => at && program.sources[at.file].split('\n')[at.line - 1].trim();
  const move = (step: number, motion: Motion, direction: Direction = 'forward', breakpoints: SourceLine[] = []) =>
    drain(debug.move(step, motion, direction, breakpoints));

  return {
    rig, program, run, debug, fresh, line, source, move,
    /** The next step at which that line is about to run. */
    reach: (fragment: string, from = 0) => move(from, 'continue', 'forward', [line(fragment)]),
    sourceAt: (step: number) => source(debug.stateAt(step).at),
    stackAt: (step: number) => debug.stateAt(step).frames.map(({ name }) => name),
  };
}

export type Debugged = Awaited<ReturnType<typeof debugged>>;

export function valuesOf(variables: VariableView[]) {
  return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
}
