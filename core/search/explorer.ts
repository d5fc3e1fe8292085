import type { Rig } from '../checks/rig';
import type { Program, Scenario } from '../common/program';
import type { Random } from '../common/random';
import { SLICE_STEPS } from './limits';
import { choicesAt, type Point, PointCollector } from './points';
import { type Choice, choicesKey, DEFAULT_SCHEDULE } from './schedule';
import { Simulation, type Snapshot } from './simulation';
import { stateKey } from './state-key';

const MAX_DEPTH = 6;
const POOL_SIZE = 4096;
const MAX_SAFE_STATES = 4096;
/** Preemptions that make a race together tend to be close together, so half the samples come from this many points. */
const NEARBY_POINTS = 16;

/** Runs one scenario under many schedules, each from a snapshot taken where its exploring begins. */
export class Explorer {
  readonly simulation: Simulation;
  /** Every way of placing one preemption in the default run. */
  singles: Choice[] = [];
  private start: Snapshot | null = null;
  private readonly safeStates = new Set<string>();
  private readonly collector: PointCollector;
  /** Schedules not tried yet, by their number of preemptions. */
  private readonly pools: Choice[][][] = Array.from({ length: MAX_DEPTH + 1 }, () => []);

  constructor(rig: Rig, program: Program, scenario: Scenario) {
    this.simulation = new Simulation(rig, program, scenario, DEFAULT_SCHEDULE);
    this.collector = new PointCollector(this.simulation);
    if (scenario.searchWeight > 0) this.simulation.observer = this.collector;
  }

  *runDefault(): Generator<void, void> {
    const { simulation } = this;
    yield* this.runWhile(() => !simulation.kernel.state.exploring);
    if (!simulation.done) this.start = simulation.snapshot();
    yield* this.runWhile(() => true);
    this.singles = this.collector.points.flatMap(choicesAt);
  }

  /** Returns whether the run failed. */
  *run(choices: readonly Choice[]): Generator<void, boolean> {
    const { simulation } = this;
    if (!this.start) throw new Error(`Scenario ${simulation.scenario.name} has nothing to explore`);
    simulation.restore(this.start);
    simulation.schedule = { choices, manual: false };
    this.collector.reset();
    yield* this.runWhile(() => simulation.kernel.state.exploring || simulation.state.nextChoice < choices.length);
    // Most schedules lead to one of a few states, and the rest of the scenario need only run once from each.
    const key = simulation.done ? null : stateKey(simulation);
    if (key !== null && this.safeStates.has(key)) return false;
    yield* this.runWhile(() => true);
    if (key !== null && !simulation.failed && this.safeStates.size < MAX_SAFE_STATES) this.safeStates.add(key);
    return simulation.failed;
  }

  private *runWhile(goesOn: () => boolean): Generator<void, void> {
    const { simulation } = this;
    for (let pause = simulation.step + SLICE_STEPS; !simulation.done && goesOn();) {
      simulation.advance(pause);
      if (simulation.step < pause) continue;
      pause += SLICE_STEPS;
      yield;
    }
  }

  /** Remembers a few ways of adding one more preemption to the schedule that has just run. */
  sampleFollowUps(choices: readonly Choice[], count: number, random: Random): void {
    const pool = this.pools[choices.length + 1];
    const after = choices[choices.length - 1].step;
    const points = this.collector.points.filter((point) => point.step > after && (point.canTick || point.busy !== 0));
    const seen = new Set<string>();
    for (let sample = 0; pool && points.length > 0 && sample < count; sample++) {
      const reach = sample % 2 === 0 ? points.length : Math.min(points.length, NEARBY_POINTS);
      const choice = random.pick(choicesAt(points[random.below(reach)]));
      const key = choicesKey([choice]);
      if (seen.has(key)) continue;
      seen.add(key);
      pool[pool.length < POOL_SIZE ? pool.length : random.below(POOL_SIZE)] = [...choices, choice];
    }
  }

  /** Mostly pairs, and fewer of each greater depth. Null once there is nothing left to try. */
  nextDeeper(random: Random): Choice[] | null {
    const available = this.pools.filter((pool) => pool.length > 0);
    let index = 0;
    while (index < available.length - 1 && random.below(5) < 2) index++;
    return available.length > 0 ? random.take(available[index]) : null;
  }

  /** Drops every preemption that the failure does not need. */
  *shrink(failing: readonly Choice[]): Generator<void, readonly Choice[]> {
    for (let dropped = 0; failing.length > 1 && dropped < failing.length; dropped++) {
      const shorter = yield* this.without(failing, dropped);
      if (shorter && (yield* this.run(shorter))) return yield* this.shrink(shorter);
    }
    return failing;
  }

  /** Dropping a choice moves the later ones, so each is found again as the same visit of a process to an instruction. */
  private *without(choices: readonly Choice[], dropped: number): Generator<void, Choice[] | null> {
    const moved = choices.slice(0, dropped);
    for (let index = dropped + 1; index < choices.length; index++) {
      const choice = choices[index];
      yield* this.run(choices.slice(0, index));
      const original = this.collector.points.find((point) => point.step === choice.step);
      if (!original) return null;
      const samePlace = (point: Point): boolean =>
        point.process === original.process && point.instruction === original.instruction;
      const visit = this.collector.points.filter(samePlace).indexOf(original);
      if (yield* this.run(moved)) return moved.length > 0 ? moved : null;
      const found = this.collector.points.filter(samePlace)[visit];
      if (!found) return null;
      moved.push({ ...choice, step: found.step });
      moved.sort((left, right) => left.step - right.step);
    }
    return moved;
  }
}
