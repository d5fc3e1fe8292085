import type { Happening } from '../common/events';
import { text, type Text } from '../common/text';
import { Author } from '../kernel/code';
import type { Process, Semaphore } from '../kernel/process';
import type { Site } from '../kernel/site';
import type { Draft, Related } from './draft';
import { semaphoreName } from './names';
import type { Watch } from './watch';

/** A lock whose taker went away. `how` is what it did instead of signalling. */
interface Abandoned {
  takenAt: Site;
  leftAt: Site;
  how: 'return' | 'abort' | 'wfi';
  name: string;
}

const LEAVING: Record<Abandoned['how'], Text> = {
  return: text('returned', 'è ritornata'),
  abort: text('aborted its caller', 'ha abortito il chiamante'),
  wfi: text('called wfi', 'ha chiamato wfi'),
};

/** Who waits for whom, and calls that wait for the device when they must not. */
export class HangMonitor {
  state = {
    abandoned: [] as Abandoned[],
    /** Where calls that must not wait were found stuck while the device was stalled. */
    waiters: [] as Site[],
  };

  constructor(private readonly watch: Watch) {}

  happened(what: Happening): void {
    if (what.kind === 'return') {
      this.noteLocksHeld('return');
      if (this.state.waiters.length > 0) this.reportIfItWaited(what.name);
    } else if (what.kind === 'eoi') {
      this.noteLocksHeld('wfi');
    } else if (what.kind === 'process' && what.action === 'abort') {
      this.noteLocksHeld('abort');
    }
  }

  /** Called when nothing moves while the device is stalled. If such a call returns later, it was waiting for the device. */
  noteWaiters(): void {
    const { kernel } = this.watch;
    for (const process of kernel.processes) {
      const call = process.calls[0];
      const known = this.state.waiters.some((site) => site.process === process.id);
      if (!call || this.watch.ruleOf(call)?.mayWait !== false || known) continue;
      const abandoned = this.abandonedLockOf(process);
      if (abandoned) this.watch.submit(this.explainAbandoned(abandoned, process));
      else this.state.waiters.push(kernel.siteOf(process));
    }
  }

  /** The finding for an external process that is blocked, and so is not doing its job. */
  blockedHandler(): Draft | null {
    const handler = this.watch.kernel.processes.find((process) => process.role === 'external' && process.state === 'blocked');
    return handler ? this.explainWait(handler) : null;
  }

  /** `suspects` are the processes whose waiting the exam text does not allow. */
  deadlock(suspects: readonly Process[]): Draft {
    const blocked = suspects.filter((process) => process.state === 'blocked');
    const inDriver = blocked.filter((process) => process.role !== 'user' || process.calls.length > 0);
    const victim =
      inDriver.find((process) => this.abandonedLockOf(process)) ?? inDriver.find((process) => process.role !== 'system');
    return this.explainWait(victim ?? blocked[0] ?? suspects[0]);
  }

  runaway(evidence: Text): Draft {
    const { kernel } = this.watch;
    const inDriver = (process: Process): boolean =>
      process.state !== 'wfi' && (process.role !== 'user' || process.calls.length > 0);
    const busy = kernel.processes.filter((process) => process.state === 'running' || process.state === 'sleeping');
    const culprit = busy.find((process) => process.state === 'running' && inDriver(process)) ?? busy.find(inDriver) ?? busy[0];
    const name = culprit?.calls[0]?.name ?? culprit?.name ?? 'main';
    const site = culprit ? kernel.siteOf(culprit) : kernel.here();
    const fate =
      culprit?.role === 'external' ? text('never gets to wfi', 'non arriva mai a wfi') : text('never ends', 'non termina mai');
    return this.watch.draft('runaway', text(`${name} ${fate.en}: ${evidence.en}.`, `${name} ${fate.it}: ${evidence.it}.`), site);
  }

  private noteLocksHeld(how: Abandoned['how']): void {
    const { kernel, running } = this.watch;
    const since = how === 'wfi' ? kernel.state.interruptStep : running?.calls.at(-1)?.site.step;
    if (!running || since === undefined) return;
    for (const { takenAt } of kernel.semaphores.all) {
      if (takenAt?.process !== running.id || takenAt.step < since) continue;
      const stillHeld = this.state.abandoned.filter((old) => kernel.semaphores.all.some((lock) => lock.takenAt === old.takenAt));
      this.state.abandoned = [
        ...stillHeld,
        { takenAt, leftAt: kernel.here(), how, name: running.calls.at(-1)?.name ?? running.name },
      ];
    }
  }

  private reportIfItWaited(name: string): void {
    const { watch } = this;
    const site = this.state.waiters.find((waiter) => waiter.process === watch.running?.id);
    if (!site) return;
    watch.report(
      'blocked-call',
      text(
        `${name} waited here until the card made progress, but it must return at once.`,
        `${name} ha atteso qui che la scheda avanzasse, ma deve ritornare subito.`,
      ),
      site,
    );
  }

  private semaphoreOf(process: Process): Semaphore | null {
    return process.state === 'blocked' ? this.watch.kernel.semaphores.find(process.semaphore) : null;
  }

  private abandonedLockOf(process: Process): Abandoned | null {
    const takenAt = this.semaphoreOf(process)?.takenAt;
    return this.state.abandoned.find((lock) => lock.takenAt === takenAt) ?? null;
  }

  private waitNote(process: Process): Related {
    const name = process.calls[0]?.name ?? process.name;
    const semaphore = semaphoreName(this.watch.kernel, process.semaphore);
    const message = text(`${name} waits here for ${semaphore.en}.`, `${name} attende qui ${semaphore.it}.`);
    return { message, site: this.watch.kernel.siteOf(process) };
  }

  /** Follows the locks from a blocked process to the one that nobody will release. */
  private explainWait(victim: Process): Draft {
    const { watch } = this;
    const chain = [victim];
    for (;;) {
      const last = chain[chain.length - 1];
      const abandoned = this.abandonedLockOf(last);
      if (abandoned) return this.explainAbandoned(abandoned, last);
      const holder = watch.kernel.scheduler.find(this.semaphoreOf(last)?.takenAt?.process ?? -1);
      if (holder?.state !== 'blocked' || chain.includes(holder)) return this.explainChain(chain, holder === last);
      chain.push(holder);
    }
  }

  private explainAbandoned({ takenAt, leftAt, how, name }: Abandoned, waiter: Process): Draft {
    const lock = semaphoreName(this.watch.kernel, waiter.semaphore);
    const waiting = waiter.calls[0]?.name ?? waiter.name;
    return this.watch.draft(
      'deadlock',
      text(
        `${name} ${LEAVING[how].en} while it still held ${lock.en}, so ${waiting} is stuck waiting for it.`,
        `${name} ${LEAVING[how].it} senza rilasciare ${lock.it}, quindi ${waiting} resta bloccato ad attenderlo.`,
      ),
      leftAt,
      {
        blame: how === 'return' ? { kind: 'return', process: leftAt.process, step: leftAt.step } : undefined,
        related: [{ message: text('It was taken here.', 'È stato preso qui.'), site: takenAt }, this.waitNote(waiter)],
      },
    );
  }

  private explainChain(chain: readonly Process[], holdsItItself: boolean): Draft {
    const { watch } = this;
    const last = chain[chain.length - 1];
    const name = last.calls[0]?.name ?? last.name;
    const semaphore = semaphoreName(watch.kernel, last.semaphore);
    const takenAt = this.semaphoreOf(last)?.takenAt;
    const related = chain.slice(0, -1).map((process) => this.waitNote(process));
    if (takenAt) related.unshift({ message: text('It was taken here.', 'È stato preso qui.'), site: takenAt });
    const holding =
      chain.length > 1 ? text(', and it holds a lock that others need', ', e tiene un lock che serve ad altri') : text('', '');
    const message = holdsItItself
      ? text(`${name} waits for ${semaphore.en}, which it already holds.`, `${name} attende ${semaphore.it}, che possiede già.`)
      : text(
          `${name} waits for ever for ${semaphore.en}: nobody is left to signal it${holding.en}.`,
          `${name} attende per sempre ${semaphore.it}: non resta nessuno che possa segnalarlo${holding.it}.`,
        );
    const site = watch.kernel.siteOf(last);
    // In given code the wait is right, and what is missing is the student's signal.
    const blame =
      (site.at?.author ?? 0) < Author.Skeleton ? ({ kind: 'hole', file: 'io/io.cpp', index: -1 } as const) : undefined;
    return watch.draft('deadlock', message, site, { related, blame });
  }
}
