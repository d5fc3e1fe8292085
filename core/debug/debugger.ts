import { SemaphoreNames } from '../checks/names';
import type { Rig } from '../checks/rig';
import type { SourceLine } from '../common/findings';
import type { Program } from '../common/program';
import type { Kernel } from '../kernel/kernel';
import { parseToken } from '../search/schedule';
import { findScenario, Simulation } from '../search/simulation';
import { parseAddress } from './addresses';
import { findLastWrite } from './last-write';
import { Listing } from './listing';
import { memoryRows } from './memory-rows';
import { Scopes } from './scopes';
import { describeState, framesOf } from './state';
import { Stepper } from './stepping';
import { Timeline } from './timeline';
import type { Direction, Hex, LastWrite, MemoryRow, Motion, ScopesView, StateView, VariableView, WriteTarget } from './views';

/**
 * Looks at any step of a recorded run, by running it again. It has no current position: every call names its step,
 * which is brought within the run. The generators yield often; they can be abandoned, and other calls may come in between.
 */
export class Debugger {
  private readonly kernel: Kernel;
  private readonly timeline: Timeline;
  private readonly listing: Listing;
  private readonly stepper: Stepper;
  private readonly semaphoreNames: SemaphoreNames;

  constructor(rig: Rig, program: Program, scenarioName: string, token: string, lastStep: number) {
    const simulation = new Simulation(rig, program, findScenario(program, scenarioName), parseToken(program, token));
    this.kernel = simulation.kernel;
    this.timeline = new Timeline(simulation, lastStep);
    this.listing = new Listing(this.kernel.code);
    this.stepper = new Stepper(this.timeline, this.listing);
    this.semaphoreNames = new SemaphoreNames(this.kernel);
  }

  stateAt(step: number): StateView {
    this.timeline.seek(step);
    return describeState(this.listing, this.kernel, this.semaphoreNames);
  }

  /** `frame` is an index into the state's `frames`. */
  scopesAt(step: number, frame: number): ScopesView {
    return this.scopes(step, frame).view();
  }

  childrenAt(step: number, frame: number, path: string): VariableView[] {
    return this.scopes(step, frame).children(path);
  }

  /** Virtual addresses are those of the process that is running, or that ran last. */
  memoryAt(step: number, space: 'virtual' | 'physical', address: Hex, rows: number): MemoryRow[] {
    this.timeline.seek(step);
    return memoryRows(this.kernel.machine, space, parseAddress(address), rows);
  }

  /** Returns the new step. `instruction` moves by one step of the machine, whatever that step does. */
  *move(step: number, motion: Motion, direction: Direction, breakpoints: SourceLine[]): Generator<void, number> {
    const from = this.timeline.clamp(step);
    if (motion === 'instruction') return this.timeline.clamp(direction === 'forward' ? from + 1 : from - 1);
    return yield* this.stepper.move(from, motion, direction, breakpoints);
  }

  lastWrite(step: number, target: WriteTarget): Generator<void, LastWrite | null> {
    return findLastWrite(this.timeline, this.timeline.clamp(step), target);
  }

  /** Runs through once, or as far as `step`, laying the checkpoints that make every later seek there short. */
  warmUp(step = this.timeline.lastStep): Generator<void, void> {
    return this.timeline.prepare(step);
  }

  private scopes(step: number, frame: number): Scopes {
    this.timeline.seek(step);
    const { listing, kernel } = this;
    return new Scopes(listing, kernel, framesOf(listing, kernel, kernel.scheduler.running)[frame]);
  }
}
