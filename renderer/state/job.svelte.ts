import type { CheckProgress } from '../../core/common/results';
import type { Notification } from '../../core/lab/contract';
import { call } from './lab';

type JobKind = 'run' | 'check' | 'seek';

const SLOW_SEEK_MILLISECONDS = 700;

/** The one long call that can be under way. */
class Job {
  kind: JobKind | null = $state(null);
  paused = $state(false);
  /** Null until the run begins. */
  steps: number | null = $state(null);
  progress: CheckProgress | null = $state.raw(null);
  /** False for a seek until it has lasted long enough to deserve a Stop button. */
  noticeable = $state(false);
  #id = '';
  #ended: Promise<unknown> = Promise.resolve();

  async perform<Value>(kind: JobKind, work: (id: string) => Promise<Value>): Promise<Value> {
    const id = crypto.randomUUID();
    [this.#id, this.kind, this.paused, this.steps, this.progress] = [id, kind, false, null, null];
    this.noticeable = kind !== 'seek';
    const timer = setTimeout(() => (this.noticeable = true), SLOW_SEEK_MILLISECONDS);
    const result = work(id);
    this.#ended = result.catch(() => null);
    try {
      return await result;
    } finally {
      clearTimeout(timer);
      if (this.#id === id) [this.kind, this.paused, this.noticeable] = [null, false, false];
    }
  }

  notified(notification: Notification): void {
    if (!('job' in notification) || notification.job !== this.#id) return;
    if (notification.kind === 'built') this.steps = 0;
    if (notification.kind === 'run-progress') this.steps = notification.steps;
    if (notification.kind === 'check-progress') this.progress = notification.progress;
  }

  get id(): string {
    return this.#id;
  }

  async stop(): Promise<void> {
    if (this.kind === null) return;
    await call('job.stop', { job: this.#id });
    await this.#ended;
  }
}

export const job = new Job();
