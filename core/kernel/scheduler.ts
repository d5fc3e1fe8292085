import type { Address } from '../common/address';
import { type Happening, NO_PROCESS, type ProcessRole } from '../common/events';
import { RBP, RDI, RSP } from '../cpu/bus';
import { NO_IRQ } from '../machine/interrupts';
import { SPACE_COUNT } from '../machine/layout';
import type { Machine } from '../machine/machine';
import type { Process } from './process';

/** On top of a new stack, so that a body that returns faults at an address of its own. */
export const END_OF_BODY = 0xdead;
const END_OF_BODY_BYTES = Uint8Array.of(END_OF_BODY & 0xff, END_OF_BODY >> 8, 0, 0, 0, 0, 0, 0);

export interface ProcessStart {
  name: string;
  role: ProcessRole;
  priority: number;
  entry: Address;
  argument: Address;
  interruptsEnabled: boolean;
}

/** Fixed priorities, first come first served among equals, no time slices. */
export class Scheduler {
  state = { processes: [] as Process[], ready: [] as number[], running: NO_PROCESS, nextId: 1 };

  constructor(
    private readonly machine: Machine,
    private readonly emit: (what: Happening) => void,
  ) {}

  /** Null while the processor is idle. */
  get running(): Process | null {
    return this.find(this.state.running);
  }

  find(id: number): Process | null {
    for (const process of this.state.processes) if (process.id === id) return process;
    return null;
  }

  /** An external process waits for its first interrupt; any other is ready. Null if there is no room for another. */
  create({ name, role, priority, entry, argument, interruptsEnabled }: ProcessStart): Process | null {
    const { cpu, paging, virtual } = this.machine;
    let space = 0;
    while (this.state.processes.some((process) => process.space === space)) space++;
    if (space >= SPACE_COUNT) return null;
    const rsp = (role === 'user' ? paging.userStack : paging.systemStack).end - 8;
    virtual.write(rsp, END_OF_BODY_BYTES, space);
    const current = cpu.save();
    cpu.reset(entry, rsp, role === 'user', interruptsEnabled);
    cpu.set(RDI, argument);
    const process: Process = {
      id: this.state.nextId++,
      name,
      role,
      priority,
      space,
      state: 'wfi',
      semaphore: -1,
      wakeTick: 0,
      irq: NO_IRQ,
      calls: [],
      context: cpu.save(),
      pc: entry,
      rsp,
      rbp: 0,
    };
    cpu.load(current);
    this.state.processes.push(process);
    this.emit({ kind: 'process', action: 'start', process: process.id, name, role, priority });
    if (role !== 'external') this.makeReady(process);
    return process;
  }

  /** Behind every process of the same or a higher priority. */
  enqueue(queue: number[], process: Process): void {
    const position = queue.findIndex((id) => (this.find(id)?.priority ?? 0) < process.priority);
    queue.splice(position < 0 ? queue.length : position, 0, process.id);
  }

  makeReady(process: Process): void {
    process.state = 'ready';
    this.enqueue(this.state.ready, process);
  }

  /** Lets in whoever is now more urgent than the running process. */
  wake(processes: readonly Process[]): void {
    const running = this.running;
    if (running) this.state.ready.unshift(running.id);
    for (const process of processes) this.makeReady(process);
    this.switchTo(this.takeNext());
  }

  /** An interrupt goes straight to its external process, whatever the priorities. */
  preemptFor(process: Process): void {
    if (this.state.running !== NO_PROCESS) this.state.ready.unshift(this.state.running);
    this.switchTo(process);
  }

  suspend(process: Process, state: Process['state']): void {
    process.state = state;
    this.switchTo(this.takeNext());
  }

  /** Removes the running process. */
  destroy(process: Process): void {
    this.state.processes.splice(this.state.processes.indexOf(process), 1);
    this.switchTo(this.takeNext());
  }

  private takeNext(): Process | null {
    return this.find(this.state.ready.shift() ?? NO_PROCESS);
  }

  private switchTo(next: Process | null): void {
    const from = this.state.running;
    const to = next?.id ?? NO_PROCESS;
    if (from === to) return;
    this.emit({ kind: 'switch', from, to });
    const { cpu } = this.machine;
    const previous = this.running;
    if (previous) {
      const preempted = previous.state === 'running';
      if (preempted) previous.state = 'ready';
      previous.context = cpu.save();
      previous.pc = preempted ? cpu.rip : cpu.lastRip;
      previous.rsp = cpu.get(RSP);
      previous.rbp = cpu.get(RBP);
    }
    this.state.running = to;
    if (!next) return;
    next.state = 'running';
    cpu.load(next.context);
    this.machine.useSpace(next.space);
  }
}
