import { setImmediate as nextTurn } from 'node:timers/promises';
import { text } from '../common/text';
import { Refusal } from './errors';
import type { SessionSummary } from './views';

/** How long work may hold the thread before other calls, Stop among them, get their turn. */
const SLICE_MS = 8;
const REPORT_EVERY_MS = 80;

/** Long work that can be paused and stopped. */
export class Job {
  /** Set by a run, to show what it has recorded so far. */
  recordedSoFar: (() => SessionSummary) | null = null;
  private readonly controller = new AbortController();
  private resumed: Promise<void> | null = null;
  private wake: (() => void) | null = null;
  private lastReport = -Infinity;

  constructor(readonly id: string) {}

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  pause(): void {
    if (!this.signal.aborted) this.resumed ??= new Promise((resolve) => (this.wake = resolve));
  }

  resume(): void {
    this.wake?.();
    this.resumed = null;
  }

  stop(): void {
    this.controller.abort(new Refusal('cancelled', text('Stopped.', 'Interrotto.')));
    this.resume();
  }

  /** True at most a dozen times a second. */
  reportIsDue(): boolean {
    if (performance.now() - this.lastReport < REPORT_EVERY_MS) return false;
    this.lastReport = performance.now();
    return true;
  }

  /** Runs the work in slices. Stop throws out of it. */
  drive<Progress, Result>(work: Generator<Progress, Result>, onProgress?: (progress: Progress) => void): Promise<Result> {
    return this.driveStoppable(this.interruptible(work), onProgress);
  }

  /** Runs in slices work that ends by itself when it is passed `true`. */
  async driveStoppable<Progress, Result>(
    work: Generator<Progress, Result, boolean | undefined>,
    onProgress?: (progress: Progress) => void,
  ): Promise<Result> {
    let sliceEnd = performance.now() + SLICE_MS;
    for (;;) {
      const step = work.next(this.signal.aborted);
      if (step.done) return step.value;
      onProgress?.(step.value);
      if (performance.now() < sliceEnd && !this.resumed) continue;
      await nextTurn();
      await this.resumed;
      sliceEnd = performance.now() + SLICE_MS;
    }
  }

  private *interruptible<Progress, Result>(work: Generator<Progress, Result>): Generator<Progress, Result, boolean | undefined> {
    for (;;) {
      if (this.signal.aborted) work.throw(this.signal.reason);
      const step = work.next();
      if (step.done) return step.value;
      yield step.value;
    }
  }
}

export class Jobs {
  private readonly running = new Set<Job>();

  /** The job exists from the call itself, so a Stop sent straight after it is never missed. */
  async run<Result>(id: string | undefined, work: (job: Job) => Promise<Result>): Promise<Result> {
    const job = new Job(id ?? '');
    this.running.add(job);
    try {
      return await work(job);
    } finally {
      this.running.delete(job);
    }
  }

  /** Empty if the job has already ended. */
  named(id: string): Job[] {
    return [...this.running].filter((job) => job.id === id);
  }

  stopAll(): void {
    for (const job of this.running) job.stop();
  }
}
