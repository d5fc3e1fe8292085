import type { Address } from '../common/address';
import { InputError } from '../common/errors';
import { type Happening, NO_PROCESS, type ProcessRole } from '../common/events';
import type { Stateful } from '../common/plain';
import type { Era, Platform, Scenario } from '../common/program';
import { text } from '../common/text';
import { type Exit, RAX, RBP, RSP } from '../cpu/bus';
import { FIRST_SERVICE, SERVICES } from '../guest/abi';
import type { Machine } from '../machine/machine';
import { Allocator } from './allocator';
import type { Code } from './code';
import { ARGUMENT_REGISTERS, Gates } from './gates';
import type { Primitive, Process } from './process';
import { END_OF_BODY, Scheduler } from './scheduler';
import { Semaphores } from './semaphores';
import { SERVICE_BODIES } from './services';
import { blameLine, Site } from './site';
import { SYSTEM_CALLS, type SystemCall } from './system-calls';
import type { Trouble } from './trouble';

const INIT_PRIORITY: Record<Era, number> = { v5: 0x0fffffff, v6: 0xffffffff, v8: 1278 };
const MAX_USER_PRIORITY = 1023;
const SERVICE_ARITY = 4;
const utf8 = new TextDecoder();

export interface KernelListener {
  happened(what: Happening): void;
  /** Returns whether the run goes on. If not, the kernel leaves everything as it is, for the debugger. */
  troubled(trouble: Trouble): boolean;
}

/** The teaching kernel, entered whenever the processor stops at an `int`, an `iretq` or a fault. */
export class Kernel {
  state = {
    /** The step at which the I/O module finished starting; -1 until then. */
    bootStep: -1,
    bootHeapBytes: 0,
    /** The step of the latest interrupt delivery. */
    interruptStep: 0,
    /** Between the marks with which a scenario tells the schedule search where to look. */
    exploring: false,
    usesTrojanMacros: false,
  };
  readonly scheduler: Scheduler;
  readonly semaphores: Semaphores;
  readonly allocator: Allocator;
  readonly gates: Gates;
  readonly emit: (what: Happening) => void;
  private readonly systemCalls: (SystemCall | undefined)[] = [];

  constructor(
    readonly machine: Machine,
    readonly code: Code,
    readonly platform: Platform,
    readonly scenario: Scenario,
    primitives: readonly Primitive[],
    private readonly listener: KernelListener,
  ) {
    this.emit = (what) => listener.happened(what);
    this.scheduler = new Scheduler(machine, this.emit);
    this.semaphores = new Semaphores(platform.era, this.scheduler, this.emit, (process) => this.siteOf(process));
    this.allocator = new Allocator(this);
    this.gates = new Gates(this, platform, primitives);
    for (const [macro, call] of Object.entries(SYSTEM_CALLS)) {
      if (macro in platform.vectors) this.systemCalls[platform.vectors[macro] & 0xff] = call;
    }
    for (const { address, bytes } of [...code.io.image.segments, ...code.user.image.segments])
      machine.virtual.write(address, bytes, 0);
  }

  get parts(): Stateful[] {
    return [this, this.scheduler, this.semaphores, this.gates, this.allocator, this.allocator.io, this.allocator.user];
  }

  get processes(): readonly Process[] {
    return this.scheduler.state.processes;
  }

  get idle(): boolean {
    return this.scheduler.state.running === NO_PROCESS;
  }

  /** The I/O module announces that it is ready through its argument: a semaphore, or in v8 a word to set. */
  boot(): void {
    const { era } = this.platform;
    const argument = era === 'v8' ? this.machine.paging.systemStack.start : this.semaphores.create(0, false);
    const entry = this.code.io.image.entry;
    this.scheduler.create({
      name: 'io_init',
      role: 'init',
      priority: INIT_PRIORITY[era],
      entry,
      argument,
      interruptsEnabled: era !== 'v5',
    });
    this.scheduler.wake([]);
  }

  handle(exit: Exit): void {
    const process = this.scheduler.running;
    if (!process || exit === 'paused' || exit === 'sti' || exit === 'halt') return;
    const { fault, vector } = this.machine.cpu;
    if (exit === 'int') this.dispatch(process, vector);
    else if (exit === 'iret') this.gates.leave(process);
    else if (fault?.kind === 'page' && fault.access === 'fetch' && fault.address === END_OF_BODY)
      this.crash(process, { kind: 'body-ended' });
    else if (fault) this.crash(process, { kind: 'fault', fault });
  }

  handlerOf(irq: number): Process | null {
    return this.processes.find((process) => process.irq === irq) ?? null;
  }

  deliver(irq: number): void {
    const handler = this.handlerOf(irq);
    this.state.interruptStep = this.machine.step;
    this.machine.interrupts.accept(irq);
    if (handler) this.scheduler.preemptFor(handler);
  }

  /** Ticks until the first sleeper is due, or 0 if nobody sleeps. */
  ticksToNextWake(): number {
    let next = Infinity;
    for (const process of this.processes) if (process.state === 'sleeping') next = Math.min(next, process.wakeTick);
    return next === Infinity ? 0 : next - this.machine.state.ticks;
  }

  tick(count: number): void {
    const now = (this.machine.state.ticks += count);
    const due = this.processes.filter((process) => process.state === 'sleeping' && process.wakeTick <= now);
    this.emit({ kind: 'tick', woken: due.map((process) => process.id) });
    this.scheduler.wake(due);
  }

  spawn(role: ProcessRole, entry: Address, argument: Address, priority: number): Process | null {
    const name = this.code.moduleAt(entry).debug.functionAt(entry)?.name ?? role;
    const interruptsEnabled = role !== 'system' || this.platform.era !== 'v5';
    return this.scheduler.create({ name, role, priority, entry, argument, interruptsEnabled });
  }

  terminate(process: Process): void {
    if (process.role === 'external') return this.crash(process, { kind: 'body-ended' });
    this.emit({ kind: 'process', action: 'end', process: process.id });
    if (process.role === 'init') this.startUserProgram();
    this.scheduler.destroy(process);
  }

  abort(process: Process): void {
    if (process.role === 'user') return this.kill(process);
    const message =
      process.role === 'init'
        ? text(
            'The I/O module gave up while starting, so no user program can run.',
            "L'inizializzazione del modulo I/O è fallita, quindi nessun programma utente può partire.",
          )
        : text(
            `${process.name} aborted itself, and the driver cannot work without it.`,
            `${process.name} si è abortito, e senza di esso il driver non può funzionare.`,
          );
    this.crash(process, { kind: 'misuse', message });
  }

  report(trouble: Trouble): void {
    this.listener.troubled(trouble);
  }

  crash(process: Process, trouble: Trouble): void {
    if (this.listener.troubled(trouble)) this.kill(process);
  }

  readText(process: Process, address: Address, length: number): string {
    return utf8.decode(this.machine.virtual.read(address, length, process.space) ?? new Uint8Array());
  }

  /** Where the running process is. Between instructions that is the last one it ran, unless `pc` says otherwise. */
  here(pc?: Address): Site {
    const { cpu, virtual, executing, step, state } = this.machine;
    if (this.idle) return new Site(null, step, NO_PROCESS);
    const position = { pc: pc ?? (executing ? cpu.rip : cpu.lastRip), rsp: cpu.get(RSP), rbp: cpu.get(RBP), space: state.space };
    return new Site(blameLine(this.code, virtual, position), step, this.scheduler.state.running);
  }

  siteOf(process: Process): Site {
    if (process.id === this.scheduler.state.running) return this.here(this.machine.cpu.rip);
    return new Site(blameLine(this.code, this.machine.virtual, process), this.machine.step, process.id);
  }

  private kill(process: Process): void {
    this.emit({ kind: 'process', action: 'abort', process: process.id });
    this.scheduler.destroy(process);
  }

  /** Our `_start` calls the function that it is given; the course's ignores it and calls `main`. */
  private startUserProgram(): void {
    const { scenario, platform, code } = this;
    const name = scenario.entry ?? 'main';
    const argument = code.user.debug.symbolAddress(name);
    const courseProgram = platform.official && scenario.entry === null;
    if (argument === null && !courseProgram) {
      throw new InputError(
        text(`The user program has no function "${name}".`, `Il programma utente non ha una funzione "${name}".`),
      );
    }
    const priority = courseProgram && platform.era !== 'v8' ? INIT_PRIORITY[platform.era] : MAX_USER_PRIORITY;
    this.state.bootStep = this.machine.step;
    this.state.bootHeapBytes = this.allocator.io.live.reduce((bytes, block) => bytes + block.size, 0);
    this.scheduler.create({
      name: 'main',
      role: 'user',
      priority,
      entry: code.user.image.entry,
      argument: argument ?? 0,
      interruptsEnabled: true,
    });
  }

  private dispatch(process: Process, vector: number): void {
    const { cpu } = this.machine;
    const call = this.systemCalls[vector];
    const service = call ? undefined : SERVICES[vector - FIRST_SERVICE];
    if (!call && !service) return this.gates.enter(process, vector);
    if (call && cpu.user && !call.openToUser) return this.crash(process, { kind: 'missing-gate', vector, closed: true });
    const args: Address[] = [];
    for (let index = 0; index < (call?.arity ?? SERVICE_ARITY); index++) args.push(cpu.get(ARGUMENT_REGISTERS[index]));
    if (call && !call.answers) this.emit({ kind: 'syscall', name: call.name, args, result: null });
    const result = (service ? SERVICE_BODIES[service] : call?.body)?.(this, process, args);
    if (typeof result !== 'number') return;
    cpu.set(RAX, result);
    if (call) this.emit({ kind: 'syscall', name: call.name, args, result });
  }
}
