import { setTimeout as delay } from 'node:timers/promises';
import { preloadDecoder } from '../cpu/cpu';
import { Debugger } from '../debug/debugger';
import { findExercise } from '../exercises/catalog';
import type { Session } from '../session/session';
import { Job } from './jobs';

/** Lets the window's first queries go ahead of the warm-up. */
const WARM_UP_DELAY_MS = 100;
/** A shorter run is executed again in a few milliseconds, if the debugger is ever opened on it. */
const WARM_UP_FROM_STEPS = 20_000;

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

  /** Takes checkpoints in the background, so that later seeks are short. */
  warmUp(): void {
    if (this.warming || this.stored.info.result.steps < WARM_UP_FROM_STEPS) return;
    const job = (this.warming = new Job('warm-up'));
    // Loading cannot be cut into slices, so in the background it would hold up a seek.
    preloadDecoder();
    delay(WARM_UP_DELAY_MS, undefined, { signal: job.signal, ref: false })
      .then(() => job.drive(this.warmInSlices()))
      // Whatever went wrong is reported by the first debugger call that meets it.
      .catch(() => undefined);
  }

  coolDown(): void {
    this.warming?.stop();
    this.warming = null;
  }

  close(): void {
    this.coolDown();
    this.stored.close();
  }

  private *warmInSlices(): Generator<void, void> {
    const machine = this.debugger;
    yield;
    yield* machine.warmUp();
  }
}
