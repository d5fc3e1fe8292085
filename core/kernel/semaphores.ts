import type { Happening } from '../common/events';
import type { Era } from '../common/program';
import type { Process, Semaphore } from './process';
import type { Scheduler } from './scheduler';
import type { Site } from './site';

const POOL_SIZE = 1024;
export const FAILURE = 0xffffffff;

/** From v6 on, system semaphores have ids of their own, which user level may not use. */
export class Semaphores {
  state = { user: [] as Semaphore[], system: [] as Semaphore[] };

  constructor(
    private readonly era: Era,
    private readonly scheduler: Scheduler,
    private readonly emit: (what: Happening) => void,
    private readonly siteOf: (process: Process) => Site,
  ) {}

  get all(): Semaphore[] {
    return [...this.state.user, ...this.state.system];
  }

  create(counter: number, fromUser: boolean): number {
    const inUserPool = fromUser || this.era === 'v5';
    const pool = inUserPool ? this.state.user : this.state.system;
    if (pool.length === POOL_SIZE) return FAILURE;
    const id = pool.length + (inUserPool ? 0 : POOL_SIZE);
    pool.push({ id, initial: counter, counter, queue: [], takenAt: null });
    this.emit({ kind: 'semaphore', action: 'create', id, counter, other: null });
    return id;
  }

  find(id: number): Semaphore | null {
    return (id < POOL_SIZE ? this.state.user[id] : this.state.system[id - POOL_SIZE]) ?? null;
  }

  /**
   * The course's kernel lets system code use a user's semaphore too. No driver here has reason to, and a field that was
   * never set would silently name the user's semaphore 0.
   */
  mayUse(id: number, fromUser: boolean): boolean {
    return this.era === 'v5' || fromUser === id < POOL_SIZE;
  }

  wait(semaphore: Semaphore, process: Process): void {
    const counter = --semaphore.counter;
    this.emit({ kind: 'semaphore', action: counter < 0 ? 'block' : 'wait', id: semaphore.id, counter, other: null });
    if (counter >= 0) return this.recordTaker(semaphore, process);
    this.scheduler.enqueue(semaphore.queue, process);
    process.semaphore = semaphore.id;
    this.scheduler.suspend(process, 'blocked');
  }

  signal(semaphore: Semaphore): void {
    const counter = ++semaphore.counter;
    const waiter = semaphore.queue.shift() ?? null;
    semaphore.takenAt = null;
    this.emit({ kind: 'semaphore', action: 'signal', id: semaphore.id, counter, other: waiter });
    const process = waiter === null ? null : this.scheduler.find(waiter);
    if (!process) return;
    this.recordTaker(semaphore, process);
    this.scheduler.wake([process]);
  }

  private recordTaker(semaphore: Semaphore, process: Process): void {
    if (semaphore.initial === 1) semaphore.takenAt = this.siteOf(process);
  }
}
