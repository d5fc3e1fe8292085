import { describe, expect, it } from 'vitest';
import type { RunEvent } from '../../common/events';
import type { FindingCode } from '../../common/findings';
import { pictureDiffers } from '../../common/picture';
import type { Program } from '../../common/program';
import { check, type CheckOptions } from '../../search/check';
import { record } from '../../search/record';
import { applySolution } from '../../workspace/solution';
import { findExercise } from '../catalog';
import { buildProgram, builtInProject } from '../project';

export type Sources = Record<string, string>;
/** Text that occurs exactly once in the driver's two files, and what takes its place. */
export type Edit = [from: string, to: string];

export function drain<Result>(generator: Generator<unknown, Result, undefined>): Result {
  for (;;) {
    const next = generator.next();
    if (next.done) return next.value;
  }
}

export function solved(id: string, solution = findExercise(id).solution): Sources {
  return applySolution(findExercise(id).skeleton, solution);
}

export function edited(sources: Sources, edits: Edit[]): Sources {
  return edits.reduce((files, [from, to]) => {
    const holders = Object.keys(files).flatMap((name) =>
      files[name]
        .split(from)
        .slice(1)
        .map(() => name),
    );
    if (holders.length !== 1) throw new Error(`${JSON.stringify(from)} occurs ${holders.length} times`);
    return { ...files, [holders[0]]: files[holders[0]].replace(from, () => to) };
  }, sources);
}

export async function compiled(id: string, sources: Sources): Promise<Program> {
  const { program, diagnostics } = await buildProgram(builtInProject(findExercise(id), sources));
  if (!program) throw new Error(diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`).join('\n'));
  return program;
}

export function checked(program: Program, options: CheckOptions = {}) {
  return drain(check(findExercise(program.exercise), program, options));
}

export function recorded(program: Program, scenario: string, token = 'default') {
  const events: RunEvent[] = [];
  const result = drain(record(findExercise(program.exercise), program, scenario, token, (event) => events.push(event)));
  return { ...result, events };
}

export function itFailsUntouched(id: string) {
  it('builds and fails untouched', async () => {
    const result = checked(await compiled(id, findExercise(id).skeleton));
    expect([result.verdict, result.exam, result.findings[0].severity]).toEqual(['fail', 'fail', 'error']);
  });
}

export interface RightDriver {
  name: string;
  sources: Sources;
  /** It is right, but the course's test would say otherwise. */
  exam?: 'fail';
  warns?: true;
}

export function itPasses(id: string, { name, sources, exam, warns }: RightDriver, options: CheckOptions = {}) {
  it(`passes: ${name}`, async () => {
    const program = await compiled(id, sources);
    const result = checked(program, options);
    const unwanted = result.findings.filter(({ severity }) => severity === 'error' || !(warns ?? exam));
    expect(unwanted.map(({ scenario, code, line, message }) => `${scenario} ${code} ${line} ${message.en}`)).toEqual([]);
    expect([result.verdict, result.exam, result.findings.length > 0]).toEqual(['pass', exam ?? 'pass', Boolean(warns ?? exam)]);
    // A right driver must not be shown a red slot either.
    for (const scenario of program.scenarios) {
      const differing = recorded(program, scenario.name).events.find(({ what }) => what.kind === 'ring' && what.differs);
      expect(differing, scenario.name).toBeUndefined();
    }
  });
}

/** Model-labelled: the code that must come first, and some text of the line that it must point at. */
export interface WrongDriver {
  name: string;
  edits: Edit[];
  code: FindingCode;
  at: string;
  /** Set when the course's test would accept it. */
  exam?: 'pass';
  /** Whether expected and actual must differ in the finding's picture. */
  shows?: true;
}

export function itFails(id: string, base: Sources, { name, edits, code, at, exam, shows }: WrongDriver) {
  it(`fails: ${name}`, async () => {
    const program = await compiled(id, edited(base, edits));
    const result = checked(program);
    expect(result.verdict).toBe('fail');
    const [finding] = result.findings;
    const line = program.sources[finding.file].split('\n')[finding.line - 1];
    const story = `${finding.scenario}: ${finding.message.en}`;
    expect({ code: finding.code, line }, story).toEqual({ code, line: expect.stringContaining(at) });
    expect(result.exam, story).toBe(exam ?? 'fail');
    if (shows) expect(pictureDiffers(finding.picture!), story).toBe(true);
    const replay = recorded(program, finding.scenario, finding.schedule);
    expect(replay.findings.at(-1)).toEqual(finding);
  });
}

/** The usual suite of an exercise. The wrong drivers are edits of its reference. */
export function describeDrivers(id: string, right: RightDriver[], wrong: WrongDriver[]) {
  describe('the skeleton', () => itFailsUntouched(id));
  describe('right drivers', () => {
    itPasses(id, { name: 'the reference', sources: solved(id) });
    for (const driver of right) itPasses(id, driver, { schedules: 400 });
  });
  describe('wrong drivers', () => {
    for (const driver of wrong) itFails(id, solved(id), driver);
  });
}
