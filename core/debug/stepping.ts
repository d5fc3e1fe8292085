import type { Address } from '../common/address';
import type { SourceLine } from '../common/findings';
import type { Probe } from '../cpu/code-cache';
import type { Listing } from './listing';
import type { Stretch, Timeline } from './timeline';
import type { Direction, Motion } from './views';

/** A process about to run an instruction. */
interface Visit {
  step: number;
  process: number;
  address: Address;
  /** How many gates it has entered and not left. */
  gates: number;
  /** Whether the process that the motion started in exists at this step. */
  originExists: boolean;
}

/** Where a motion starts. */
interface Origin {
  process: number;
  rip: Address;
  gates: number;
}

/** Says whether the motion ends at a visit. It is shown the visits in the order of travel. */
type Goal = (visit: Visit) => boolean;

/** Moves by source line. Each motion replays stretches of the run and looks at the instructions that matter to it. */
export class Stepper {
  private visits: Visit[] = [];
  private originProcess = 0;
  private readonly everyStatement = this.probe((address) => this.listing.statements.has(address));
  /** The rest of a line changes no depth, so a long loop on one line replays at full speed. */
  private readonly everyDepth = this.probe(
    (address) => this.listing.statements.has(address) || this.listing.bordersCall(address),
  );

  constructor(
    private readonly timeline: Timeline,
    private readonly listing: Listing,
  ) {}

  /** Breakpoints stop every motion. With nothing to stop at, it ends where the run does. */
  *move(
    step: number,
    motion: Exclude<Motion, 'instruction'>,
    direction: Direction,
    breakpoints: SourceLine[],
  ): Generator<void, number> {
    const { timeline, listing } = this;
    const stops = listing.bind(breakpoints);
    const end = (): number => (direction === 'forward' ? timeline.lastStep : 0);
    if (motion === 'continue' && stops.size === 0) return end();
    yield* timeline.prepare(step);
    const origin = this.originAt(step);
    let probe = this.everyStatement;
    let goal: Goal = (visit) => listing.statements.has(visit.address);
    if (motion === 'continue') {
      probe = this.probe((address) => stops.has(address));
      goal = () => false;
    } else if (motion !== 'into' && origin) {
      probe = this.everyDepth;
      goal = this.depthGoal(origin, motion, direction);
    }
    // The instruction that the process is about to run is where we are, even if an interrupt comes first.
    let leaving = direction === 'forward';
    for (const stretch of timeline.stretches(step, direction)) {
      const visits = this.replay(stretch, probe, origin);
      for (const visit of direction === 'forward' ? visits : visits.reverse()) {
        const isOrigin = leaving && visit.process === origin?.process && visit.address === origin.rip;
        leaving &&= visit.process !== origin?.process;
        if ((goal(visit) || stops.has(visit.address)) && !isOrigin && visit.step !== step) return visit.step;
      }
      yield;
    }
    return end();
  }

  private originAt(step: number): Origin | null {
    this.timeline.seek(step);
    const { kernel, machine } = this.timeline.simulation;
    const process = kernel.scheduler.running;
    return process && { process: process.id, rip: machine.cpu.rip, gates: process.calls.length };
  }

  /** Counts calls and returns from the origin, so that recursion and hand-written assembly need no guessing. */
  private depthGoal(origin: Origin, motion: 'over' | 'out', direction: Direction): Goal {
    const { listing } = this;
    let calls = 0;
    /** The depth of the function being stepped. From within the library, that is its first shown caller. */
    let level = listing.lineAt(origin.rip) ? 0 : null;
    return ({ process, address, gates, originExists }) => {
      if (process !== origin.process) return !originExists && listing.statements.has(address);
      const nesting = listing.instructionAt(address)?.nesting ?? 0;
      if (direction === 'back') calls -= nesting;
      const depth = calls + gates - origin.gates;
      if (direction === 'forward') calls += nesting;
      if (!listing.lineAt(address) || depth > (level ?? -1)) return false;
      if (motion === 'out' && level !== null && depth < level) return true;
      level = depth;
      return motion === 'over' && listing.statements.has(address);
    };
  }

  private replay({ from, to }: Stretch, probe: Probe, origin: Origin | null): Visit[] {
    const { timeline } = this;
    timeline.seek(from);
    this.visits = [];
    this.originProcess = origin?.process ?? 0;
    timeline.simulation.machine.cpu.withProbe(probe, () => timeline.simulation.runTo(to));
    return this.visits;
  }

  private probe(wants: Probe['wants']): Probe {
    const visit = (): void => {
      const {
        machine: { cpu },
        kernel: { scheduler },
      } = this.timeline.simulation;
      const process = scheduler.running;
      // A repeated string instruction counts as one visit.
      if (!process || (cpu.lastRip === cpu.rip && this.listing.instructionAt(cpu.rip)?.text.startsWith('rep'))) return;
      const originExists = process.id === this.originProcess || scheduler.find(this.originProcess) !== null;
      this.visits.push({ step: cpu.executed, process: process.id, address: cpu.rip, gates: process.calls.length, originExists });
    };
    return { wants, visit };
  }
}
