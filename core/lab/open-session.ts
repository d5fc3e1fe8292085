import { setTimeout as delay } from 'node:timers/promises';
import { preloadDecoder } from '../cpu/cpu';
import { Debugger } from '../debug/debugger';
import { MIN_CHECKPOINT_INTERVAL } from '../debug/timeline';
import { findExercise } from '../exercises/catalog';
import type { Session } from '../session/session';
import { Job } from './jobs';

/** Lets the window's first queries go ahead of the warm-up. */
const WARM_UP_DELAY_MS = 100;

/** A session and its debugger, which is made only when needed: stored rows must stay readable even if it cannot be. */
export class OpenSession {
  private machine: Debugger | null = null;
  private warming: Job | null = null;

  constructor(readonly stored: Session) {}

  get debugger(): Debugger {
    const { exercise, result } = this.stored.info;
    return (this.machine ??= new Debugger(
      findExercise(exercise),
      this.stored.program(),
      result.scenario,
      result.schedule,
      result.steps,
    ));
  }

  /** Takes checkpoints in the background, so that later seeks are short. A short run has none to take. */
  warmUp(): void {
    if (this.warming || this.stored.info.result.steps < MIN_CHECKPOINT_INTERVAL) return;
    this.warming = new Job('warm-up');
    // Whatever went wrong is reported by the first debugger call that meets it.
    this.warm(this.warming).catch(() => undefined);
  }

  coolDown(): void {
    this.warming?.stop();
    this.warming = null;
  }

  close(): void {
    this.coolDown();
    this.stored.close();
  }

  private async warm(job: Job): Promise<void> {
    // Loading cannot be cut into slices, so after the delay it would hold up a seek.
    preloadDecoder();
    await delay(WARM_UP_DELAY_MS, undefined, { signal: job.signal, ref: false });
    await job.drive(this.warmInSlices());
  }

  private *warmInSlices(): Generator<void, void> {
    const machine = this.debugger;
    yield;
    yield* machine.warmUp();
  }
}
