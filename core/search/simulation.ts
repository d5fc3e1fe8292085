import { Checks } from '../checks/checks';
import type { Rig } from '../checks/rig';
import { InputError } from '../common/errors';
import type { Happening } from '../common/events';
import { copyPlain, type Stateful } from '../common/plain';
import type { Program, Scenario } from '../common/program';
import { text } from '../common/text';
import { Code } from '../kernel/code';
import { Kernel } from '../kernel/kernel';
import type { Device } from '../machine/device';
import { NO_IRQ } from '../machine/interrupts';
import { Machine } from '../machine/machine';
import type { MemorySnapshot } from '../machine/memory';
import { Paging } from '../machine/paging';
import { NUDGE_STEPS } from './limits';
import type { Choice, Schedule } from './schedule';
import { Watchdog } from './watchdog';

export interface Snapshot {
  step: number;
  cpu: Int32Array;
  memory: MemorySnapshot;
  states: object[];
}

/** Looks on, and changes nothing. */
export interface Observer {
  happened?(what: Happening): void;
  /** System-level code is about to touch shared memory. */
  accessed?(physical: number, size: number, write: boolean): void;
  /** The run loop has come round: no instruction is half done. */
  advanced?(): void;
}

export function findScenario(program: Program, name: string): Scenario {
  const scenario = program.scenarios.find((candidate) => candidate.name === name);
  if (scenario) return scenario;
  const names = program.scenarios.map((candidate) => candidate.name).join(', ');
  throw new InputError(
    text(`There is no scenario "${name}". Choose from: ${names}.`, `Lo scenario "${name}" non esiste. Scegli tra: ${names}.`),
  );
}

/** One run. Program, scenario and schedule determine it exactly, however it is cut into calls of `runTo`. */
export class Simulation {
  state = {
    booted: false,
    /** `waiting`: only the card, which is under manual control, could go on. */
    ending: null as 'over' | 'waiting' | null,
    nextChoice: 0,
    nextNudge: NUDGE_STEPS,
    tickPending: false,
    /** The device that is working through its whole backlog. */
    bursting: -1,
  };
  readonly machine: Machine;
  readonly kernel: Kernel;
  readonly checks: Checks;
  observer: Observer | null = null;
  /** True while a device or the timer acts, so that what happens is no process's doing. */
  hardwareIsActing = false;
  private readonly watchdog: Watchdog;
  private readonly parts: Stateful[];

  /** `schedule` may be replaced after a `restore` to a step before any of the new choices. */
  constructor(
    rig: Rig,
    program: Program,
    readonly scenario: Scenario,
    public schedule: Schedule,
  ) {
    const code = Code.of(program, scenario.module);
    const paging = new Paging(code.io.image.segments, code.user.image.segments, program.platform, scenario.frames);
    const happened = (what: Happening): void => {
      this.observer?.happened?.(what);
      this.watchdog.happened(what);
      this.checks.happened(what);
    };
    this.machine = new Machine(paging, program.platform, rig.devices(scenario), {
      happened,
      accessed: (physical, size, write) => {
        this.observer?.accessed?.(physical, size, write);
        this.checks.accessed(physical, size, write);
      },
      strayed: (access) => this.checks.strayed(access),
    });
    this.kernel = new Kernel(this.machine, code, program.platform, scenario, rig.primitives, {
      happened,
      troubled: (trouble) => this.checks.troubled(trouble),
    });
    this.checks = new Checks(this.kernel, rig);
    this.watchdog = new Watchdog(this.kernel, this.checks);
    const { machine } = this;
    this.parts = [
      this,
      this.watchdog,
      machine,
      machine.interrupts,
      machine.pci,
      ...machine.devices,
      ...this.kernel.parts,
      ...this.checks.parts,
    ];
  }

  get step(): number {
    return this.machine.cpu.executed;
  }

  get done(): boolean {
    return this.state.ending !== null;
  }

  get failed(): boolean {
    return this.checks.watch.state.failed;
  }

  get devices(): readonly Device[] {
    return this.machine.devices;
  }

  /** Stops as soon as `step` steps are complete, or at the end of the run. */
  runTo(step: number): void {
    while (this.state.ending === null && this.machine.cpu.executed < step) this.advance(step);
  }

  /** Goes round the run loop once: one action of the hardware, or instructions up to the next thing of note. */
  advance(limit: number): void {
    const { state } = this;
    const choice: Choice | undefined = this.schedule.choices[state.nextChoice];
    if (!state.booted) {
      state.booted = true;
      this.machine.countStep();
      this.kernel.boot();
    } else if (choice && choice.step <= this.step) {
      state.nextChoice++;
      this.apply(choice);
    } else if (!this.hardwareMoves()) {
      if (this.kernel.idle) this.whenIdle(choice);
      else if (this.step >= state.nextNudge) this.nudge();
      else this.kernel.handle(this.machine.run(Math.min(limit, state.nextNudge, choice?.step ?? limit) - this.step));
    }
    if (state.ending === null && this.checks.endsRun) this.end();
    this.observer?.advanced?.();
  }

  snapshot(): Snapshot {
    const { cpu, memory } = this.machine;
    // Memory learns of a write when a page is translated, so no translation may outlive a snapshot.
    cpu.flushTlb();
    return {
      step: this.step,
      cpu: cpu.save(),
      memory: memory.snapshot(),
      states: this.parts.map((part) => copyPlain(part.state)),
    };
  }

  restore({ step, cpu, memory, states }: Snapshot): void {
    const { machine } = this;
    machine.cpu.load(cpu);
    machine.cpu.executed = step;
    machine.cpu.flushTlb();
    machine.memory.restore(memory);
    this.parts.forEach((part, index) => {
      part.state = copyPlain(states[index]);
    });
  }

  private end(): void {
    if (this.checks.exam.state.verdict === null) this.checks.exam.conclude(false);
    this.state.ending = 'over';
  }

  private get busyDevice(): Device | undefined {
    return this.machine.devices.find((device) => device.backlog() > 0);
  }

  /** A device that would act by itself, given time. */
  private get freeDevice(): Device | undefined {
    return this.machine.state.stalled || this.schedule.manual ? undefined : this.busyDevice;
  }

  private apply({ action, device }: Choice): void {
    const chosen = this.schedule.manual ? this.busyDevice : this.machine.devices[device];
    if (action === 'tick') this.state.tickPending = true;
    else if (action === 'burst') this.state.bursting = device;
    else if (chosen && chosen.backlog() > 0 && !this.machine.state.stalled) this.act(chosen);
  }

  private act(device: Device): void {
    this.machine.countStep();
    this.hardwareIsActing = true;
    device.act();
    this.hardwareIsActing = false;
    this.watchdog.progressed();
    this.state.nextNudge = this.step + NUDGE_STEPS;
    this.endIf(this.watchdog.barks());
  }

  private tick(count: number): void {
    this.machine.countStep();
    this.hardwareIsActing = true;
    this.kernel.tick(count);
    this.hardwareIsActing = false;
  }

  /** Does the one thing, if any, that the hardware must do before the next instruction. */
  private hardwareMoves(): boolean {
    const { machine, state, kernel } = this;
    const device = this.hurriedDevice();
    if (device) {
      this.act(device);
      return true;
    }
    if (!kernel.idle && !machine.cpu.interruptsEnabled) return false;
    if (state.tickPending) {
      state.tickPending = false;
      this.tick(1);
      return true;
    }
    const irq = machine.state.interruptsHeld ? NO_IRQ : machine.interrupts.next();
    if (irq === NO_IRQ) return false;
    machine.countStep();
    this.hardwareIsActing = true;
    kernel.deliver(irq);
    this.hardwareIsActing = false;
    return true;
  }

  private hurriedDevice(): Device | undefined {
    const { machine, state } = this;
    if (machine.state.rush > 0) {
      const device = this.busyDevice;
      machine.state.rush = device ? machine.state.rush - 1 : 0;
      if (device) return device;
    }
    if (state.bursting >= 0) {
      const device = machine.devices[state.bursting];
      if (device?.backlog() > 0 && !machine.state.stalled) return device;
      state.bursting = -1;
    }
    return this.scenario.pace === 'idle' ? undefined : this.freeDevice;
  }

  /** The processor has been busy for long: real hardware would not have stood still. */
  private nudge(): void {
    const { state, watchdog } = this;
    state.nextNudge = this.step + NUDGE_STEPS;
    if (this.kernel.ticksToNextWake() > 0) state.tickPending = true;
    const device = this.freeDevice;
    if (device) return this.act(device);
    if (!watchdog.isImpatient) return this.endIf(watchdog.barks());
    if (this.isHeldBack) this.release();
    else if (this.schedule.manual && this.busyDevice && !this.schedule.choices[state.nextChoice]) state.ending = 'waiting';
    else this.endIf(watchdog.barks());
  }

  private whenIdle(nextChoice: Choice | undefined): void {
    const { kernel, machine, checks, watchdog, state } = this;
    state.nextNudge = this.step + NUDGE_STEPS;
    const device = this.freeDevice;
    if (device) return this.act(device);
    if (this.schedule.manual && !machine.state.stalled && this.busyDevice) {
      if (!nextChoice) state.ending = 'waiting';
      else this.apply(this.schedule.choices[state.nextChoice++]);
      return;
    }
    const ticks = kernel.ticksToNextWake();
    const settling = kernel.processes.filter((process) => process.state === 'settling');
    const usersAreLeft = kernel.processes.some((process) => process.role === 'user' || process.role === 'init');
    if (ticks > 0 && !(watchdog.isImpatient && (settling.length > 0 || !usersAreLeft || this.isHeldBack))) {
      this.tick(ticks);
      this.endIf(watchdog.barks());
    } else if (settling.length > 0) {
      if (this.isHeldBack) checks.stalled();
      checks.settled();
      watchdog.progressed();
      machine.countStep();
      kernel.scheduler.wake(settling);
      this.endIf(watchdog.barks());
    } else if (this.isHeldBack) {
      this.release();
    } else {
      if (usersAreLeft) checks.stuck();
      else checks.finished();
      this.end();
    }
  }

  private get isHeldBack(): boolean {
    const { stalled, interruptsHeld } = this.machine.state;
    return interruptsHeld || (stalled && this.busyDevice !== undefined);
  }

  /** Nothing moves while the scenario holds the hardware back. Letting go shows whether that was the reason. */
  private release(): void {
    const { machine } = this;
    this.checks.stalled();
    machine.state.stalled = false;
    machine.state.interruptsHeld = false;
    this.watchdog.progressed();
    machine.countStep();
    this.kernel.emit({ kind: 'scenario', action: 'stall', value: 0 });
  }

  private endIf(over: boolean): void {
    if (over) this.end();
  }
}
