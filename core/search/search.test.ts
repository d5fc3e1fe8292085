import { beforeAll, describe, expect, it } from 'vitest';
import type { Program } from '../common/program';
import { Random } from '../common/random';
import { findExercise } from '../exercises/catalog';
import { checked, compiled, drain, type Edit, edited, recorded, solved } from '../exercises/testing/drivers';
import { Explorer } from './explorer';
import { record } from './record';
import { DEFAULT_SCHEDULE, formatToken, manualToken, parseToken } from './schedule';
import { findScenario, Simulation } from './simulation';
import { stateKey } from './state-key';

const ID = '2018-06-13';
const exercise = findExercise(ID);
const EARLY_TAIL: Edit = [
  '\tsem_wait(net.mutex);\n\tnatl tail = inputl(net.iTAIL);\n',
  '\tnatl tail = inputl(net.iTAIL);\n\tsem_wait(net.mutex);\n',
];

let right: Program;
let racy: Program;

beforeAll(async () => {
  right = await compiled(ID, solved(ID));
  racy = await compiled(ID, edited(solved(ID), [EARLY_TAIL]));
});

function simulate(program: Program, scenario: string, schedule = DEFAULT_SCHEDULE) {
  return new Simulation(exercise, program, findScenario(program, scenario), schedule);
}

describe('a run', () => {
  it('gives identical events twice, numbered without gaps', () => {
    const { events } = recorded(right, 'exam');
    expect(recorded(right, 'exam').events).toEqual(events);
    expect(events.map(({ what }) => what)).toContainEqual(expect.objectContaining({ action: 'wait', name: 'net.mutex' }));
    expect(events.map(({ seq }) => seq)).toEqual([...events.keys()]);
    expect(events.filter(({ what }) => what.kind === 'packet')).toHaveLength(13);
  });

  it('is the same however it is sliced, and from any snapshot', () => {
    const random = new Random(5);
    const whole = simulate(right, 'two-senders');
    whole.runTo(Infinity);
    const sliced = simulate(right, 'two-senders');
    const marks = [];
    while (!sliced.done) {
      sliced.runTo(sliced.step + 1 + random.below(400));
      marks.push({ snapshot: sliced.snapshot(), key: stateKey(sliced) });
    }
    expect([sliced.step, stateKey(sliced)]).toEqual([whole.step, stateKey(whole)]);
    for (let round = 0; round < 30; round++) {
      const from = random.below(marks.length - 2);
      const to = marks[from + 1 + random.below(marks.length - from - 2)];
      sliced.restore(marks[from].snapshot);
      sliced.runTo(to.snapshot.step);
      expect(stateKey(sliced)).toBe(to.key);
    }
  });

  it('stops when asked, even in an endless loop', async () => {
    const program = await compiled(ID, edited(solved(ID), [['if (len >=', 'for (;;) {}\n\tif (len >=']]));
    const running = record(exercise, program, 'one-message', 'default', () => {});
    running.next();
    expect(running.next(true)).toMatchObject({ done: true, value: { outcome: 'stopped', findings: [] } });
  });

  it('waits for the student when the card is manual', () => {
    const first = recorded(right, 'wrap-around', manualToken(right, null));
    const second = recorded(right, 'wrap-around', manualToken(right, first.schedule, first.steps));
    const packets = [first, second].map(({ outcome, events }) => [
      outcome,
      events.filter(({ what }) => what.kind === 'packet').length,
    ]);
    expect(packets).toEqual([
      ['waiting', 0],
      ['waiting', 1],
    ]);
  });
});

describe('a token', () => {
  const choices = [
    { step: 10, action: 'tick', device: 0 },
    { step: 90, action: 'burst', device: 1 },
  ] as const;

  it('names its schedule, and survives a change of comments', async () => {
    const token = formatToken(right, { choices, manual: false });
    const commented = await compiled(ID, edited(solved(ID), [['if (len >=', '// new\n\tif (len >=']]));
    expect(parseToken(commented, token)).toEqual({ choices, manual: false });
  });

  it('is refused if it is malformed or from other code', () => {
    expect(() => parseToken(right, 's12-x')).toThrow(/not a schedule/);
    expect(() => parseToken(racy, formatToken(right, { choices, manual: false }))).toThrow(/another version/);
  });
});

describe('the search', () => {
  it('tries every single placement, then deeper ones, within its budget', () => {
    const { bound, scenarios } = checked(right, { scenario: 'two-senders', schedules: 400 });
    expect(bound).toMatchObject({ schedules: 400, placementsTried: bound.placements });
    expect(bound.depth).toBeGreaterThan(2);
    expect(scenarios).toEqual([{ name: 'two-senders', verdict: 'pass', schedules: 400 }]);
  });

  it('gives the same result for the same seed', () => {
    expect(checked(racy, { schedules: 200, seed: 9 })).toEqual(checked(racy, { schedules: 200, seed: 9 }));
  });

  it('tells who believed what', () => {
    const [finding] = checked(racy, { scenario: 'two-senders' }).findings;
    expect(finding.story.map(({ message }) => message.en)).toEqual([
      'low_sender read TAIL = 7.',
      'low_sender was at this line when the timer ticked, and high_sender ran in its place.',
      'high_sender read TAIL = 7.',
      'high_sender changed TAIL.',
      'low_sender went on believing that TAIL was 7, but by now it was 0.',
    ]);
  });

  it('shrinks a failing schedule to the preemptions that it needs', () => {
    const explorer = new Explorer(exercise, racy, findScenario(racy, 'two-senders'));
    drain(explorer.runDefault());
    const needless = explorer.singles.find(({ action }) => action === 'card')!;
    const ticks = Array.from({ length: 1200 }, (_, later) => ({
      step: needless.step + 1 + later,
      action: 'tick' as const,
      device: 0,
    }));
    const shrunk = ticks
      .filter((tick) => drain(explorer.run([needless, tick])))
      .map((tick) => drain(explorer.shrink([needless, tick])))
      .find((schedule) => schedule.length === 1);
    expect(shrunk).toMatchObject([{ action: 'tick' }]);
    expect(drain(explorer.run(shrunk!))).toBe(true);
  });

  it('is not starved by a long loop over shared memory', async () => {
    const polling: Edit = ['if (len >=', 'for (natl i = 0; i < 300; i++) inputl(net.iTAIL);\n\tif (len >='];
    const program = await compiled(ID, edited(solved(ID), [polling, EARLY_TAIL]));
    const { verdict, bound } = checked(program, { scenario: 'two-senders', schedules: 250 });
    expect(bound.placements).toBeLessThan(250);
    expect(verdict).toBe('fail');
  });

  it('names the scenarios when given an unknown one', () => {
    expect(() => checked(right, { scenario: 'nope' })).toThrow(/exam, one-message/);
  });
});
