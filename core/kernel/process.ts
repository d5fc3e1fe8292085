import type { Address } from '../common/address';
import type { ProcessRole } from '../common/events';
import type { Site } from './site';

/** A primitive of the exercise. */
export interface Primitive {
  name: string;
  /** The macro that holds its interrupt type, such as `IO_TIPO_SEND`. */
  macro: string;
  arity: number;
  returns: 'void' | 'bool' | 'natl' | 'natq';
}

/** A pass through a gate that has not returned yet. A class, so that snapshots share it. */
export class Call {
  constructor(
    readonly name: string,
    readonly returns: Primitive['returns'],
    readonly args: readonly Address[],
    /** The caller's line. Its step, that of the `int`, also tells one call from another. */
    readonly site: Site,
    readonly fromUser: boolean,
    /** What `iretq` must bring back. */
    readonly rip: Address,
    readonly registers: Int32Array,
  ) {}
}

export interface Process {
  id: number;
  name: string;
  role: ProcessRole;
  priority: number;
  space: number;
  /** `settling`: waiting, at a scenario's request, until nothing else can happen. */
  state: 'running' | 'ready' | 'blocked' | 'sleeping' | 'wfi' | 'settling';
  /** The semaphore it is blocked on, the tick it sleeps until, or the IRQ it serves. */
  semaphore: number;
  wakeTick: number;
  irq: number;
  /** Outermost first. */
  calls: Call[];
  /** The processor as it left it; stale while it is running. */
  context: Int32Array;
  pc: Address;
  rsp: Address;
  rbp: Address;
}

export interface Semaphore {
  id: number;
  /** One that starts at 1 is taken for a lock when explaining a deadlock. */
  initial: number;
  counter: number;
  /** Process ids, most urgent first. */
  queue: number[];
  /** The last wait that got through, until the next signal. */
  takenAt: Site | null;
}
