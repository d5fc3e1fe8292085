import type { CheckProgress } from '../../core/common/results';
import type { Notification } from '../../core/lab/contract';
import { call } from './lab';

type JobKind = 'run' | 'check' | 'seek';

/** The one long call that can be under way. */
class Job {
  kind: JobKind | null = $state(null);
  paused = $state(false);
  /** Null until the run begins. */
  steps: number | null = $state(null);
  progress: CheckProgress | null = $state.raw(null);
  #id = '';
  #ended: Promise<unknown> = Promise.resolve();

  async perform<Value>(kind: JobKind, work: (id: string) => Promise<Value>): Promise<Value> {
    const id = crypto.randomUUID();
    [this.#id, this.kind, this.paused, this.steps, this.progress] = [id, kind, false, null, null];
    const result = work(id);
    this.#ended = result.catch(() => null);
    try {
      return await result;
    } finally {
      if (this.#id === id) [this.kind, this.paused] = [null, false];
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
