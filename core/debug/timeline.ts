import { PAGE_SIZE } from '../common/address';
import type { Simulation, Snapshot } from '../search/simulation';
import type { Direction } from './views';

export const MIN_CHECKPOINT_INTERVAL = 32_768;
const MAX_CHECKPOINTS = 1024;
const MAX_BYTES = 64 * 2 ** 20;
/** A rough cost of each frame that a snapshot lists, shared or not. */
const BYTES_PER_LISTED_FRAME = 48;
/** Most searches end within a few lines, so they start with a short stretch. */
const FIRST_STRETCH = 256;

export interface Stretch {
  from: number;
  to: number;
}

/** Puts a simulation at any step, by running on from the nearest checkpoint. */
export class Timeline {
  /** Checkpoint i is at step i * interval. */
  private checkpoints: Snapshot[] = [];
  private interval: number;
  private bytes = 0;

  constructor(readonly simulation: Simulation, private end: number, private readonly maxBytes = MAX_BYTES) {
    this.interval = Math.max(MIN_CHECKPOINT_INTERVAL, Math.ceil(end / MAX_CHECKPOINTS));
    this.keep(simulation.snapshot());
  }

  get lastStep(): number {
    return this.end;
  }

  get checkpointCount(): number {
    return this.checkpoints.length;
  }

  clamp(step: number): number {
    return Math.max(0, Math.min(Math.floor(step), this.end));
  }

  seek(wanted: number): void {
    const { simulation } = this;
    while (this.clamp(wanted) >= this.frontier) this.extend();
    const step = this.clamp(wanted);
    const nearest = this.checkpoints[Math.floor(step / this.interval)];
    if (simulation.step > step || simulation.step < nearest.step) simulation.restore(nearest);
    this.runTo(step);
  }

  /** Lays the checkpoints up to a step, one at a time. Other work may use the simulation in between. */
  *prepare(step: number): Generator<void, void> {
    while (this.clamp(step) >= this.frontier) {
      this.extend();
      yield;
    }
  }

  /** The run on one side of a step, nearest part first, in pieces that are quick to replay. */
  *stretches(step: number, direction: Direction): Generator<Stretch> {
    let edge = step;
    for (let length = FIRST_STRETCH; direction === 'forward' ? edge < this.end : edge > 0; length *= 8) {
      const checkpoint = Math.floor((direction === 'forward' ? edge + this.interval : edge - 1) / this.interval) * this.interval;
      const from = direction === 'forward' ? edge : Math.max(checkpoint, edge - length);
      const to = direction === 'forward' ? Math.min(checkpoint, edge + length, this.end) : edge;
      yield { from, to };
      edge = direction === 'forward' ? to : from;
    }
  }

  /** The step of the first checkpoint not laid yet. */
  private get frontier(): number {
    return this.checkpoints.length * this.interval;
  }

  private extend(): void {
    const { simulation, frontier } = this;
    const last = this.checkpoints[this.checkpoints.length - 1];
    if (simulation.step < last.step || simulation.step > frontier) simulation.restore(last);
    this.runTo(frontier);
    if (simulation.step === frontier) this.keep(simulation.snapshot());
    while (this.bytes > this.maxBytes && this.checkpoints.length > 2) this.thin();
  }

  /** A session recorded by another version may claim more steps than its run now takes. */
  private runTo(step: number): void {
    this.simulation.runTo(step);
    if (this.simulation.step < step) this.end = this.simulation.step;
  }

  private keep(snapshot: Snapshot): void {
    const previous = this.checkpoints.at(-1)?.memory;
    for (const [frame, contents] of snapshot.memory) {
      this.bytes += BYTES_PER_LISTED_FRAME + (previous?.get(frame) === contents ? 0 : PAGE_SIZE);
    }
    this.checkpoints.push(snapshot);
  }

  private thin(): void {
    const kept = this.checkpoints.filter((_, index) => index % 2 === 0);
    this.checkpoints = [];
    this.bytes = 0;
    this.interval *= 2;
    for (const snapshot of kept) this.keep(snapshot);
  }
}
