import { type Address, PAGE_SIZE, pageStart } from '../common/address';
import type { Happening } from '../common/events';
import type { Platform } from '../common/program';
import { type Bus, DENIED, type Exit, WATCHED } from '../cpu/bus';
import { Cpu } from '../cpu/cpu';
import type { Device, DeviceBus, DeviceFactory } from './device';
import { InterruptController } from './interrupts';
import { RAM_SIZE, VIDEO_END, VIDEO_START } from './layout';
import { PhysicalMemory } from './memory';
import type { Paging } from './paging';
import { irqOfDevice, PciBus, type StrayAccess } from './pci';
import { VirtualMemory } from './virtual-memory';

const STEP_NANOSECONDS = 10;
const TICK_NANOSECONDS = 50_000_000;

export interface MachineListener {
  happened(what: Happening): void;
  /** System-level code is about to touch memory other than its own stack and constants. */
  accessed(physical: number, size: number, write: boolean): void;
  strayed(access: StrayAccess): void;
}

/** The computer: processor, memory, interrupt controller and PCI devices. */
export class Machine implements Bus {
  state = {
    ticks: 0,
    /** The address space in use. */
    space: 0,
    /** Set by scenarios: the devices do nothing, or interrupts wait as if a more urgent one were being served. */
    stalled: false,
    interruptsHeld: false,
    /** How many times the devices must act before the next instruction. */
    rush: 0,
  };
  readonly memory = new PhysicalMemory();
  readonly ram = this.memory.bytes;
  readonly virtual: VirtualMemory;
  readonly interrupts: InterruptController;
  readonly devices: readonly Device[];
  readonly pci: PciBus;
  readonly cpu: Cpu;
  /** True while the processor is in the middle of an instruction. */
  executing = false;
  private extraWatchedPage = -1;
  private onExtraWrite: ((physical: number, size: number) => void) | null = null;
  private extraPageIsMonitored = false;

  constructor(
    readonly paging: Paging,
    platform: Platform,
    factories: readonly DeviceFactory[],
    private readonly listener: MachineListener,
  ) {
    const emit = (what: Happening): void => listener.happened(what);
    this.virtual = new VirtualMemory(paging, this.memory);
    this.interrupts = new InterruptController(platform.trigger, emit);
    this.devices = factories.map((create, index) => create(this.busFor(irqOfDevice(index), emit)));
    this.pci = new PciBus(this.devices, emit, (access) => listener.strayed(access));
    this.cpu = new Cpu(this);
  }

  /** The steps complete once the present one is. */
  get step(): number {
    return this.cpu.executed + (this.executing ? 1 : 0);
  }

  /** Virtual nanoseconds. */
  get time(): number {
    return this.step * STEP_NANOSECONDS + this.state.ticks * TICK_NANOSECONDS;
  }

  /** Counts a step that is not an instruction. */
  countStep(): void {
    this.cpu.executed++;
  }

  run(instructions: number): Exit {
    this.executing = true;
    const exit = this.cpu.run(instructions);
    this.executing = false;
    return exit;
  }

  useSpace(space: number): void {
    this.state.space = space;
    this.cpu.flushTlb();
  }

  /** For the debugger: reports every write by the processor to the page of `physical`, whoever makes it. */
  watchWrites(physical: number, onWrite: ((physical: number, size: number) => void) | null): void {
    this.extraWatchedPage = onWrite ? pageStart(physical) : -1;
    this.onExtraWrite = onWrite;
    this.cpu.flushTlb();
  }

  translate(address: Address, write: boolean, user: boolean): number {
    let page: number;
    let monitored: boolean;
    if (address >= PAGE_SIZE && address < RAM_SIZE) {
      if (user) return DENIED;
      page = pageStart(address);
      monitored = page < VIDEO_START || page >= VIDEO_END;
    } else {
      const region = this.paging.regionAt(address);
      if (!region || (user && !region.user) || (write && !region.writable)) return DENIED;
      page = pageStart(this.paging.physicalIn(region, address, this.state.space));
      monitored = !user && region.writable && region !== this.paging.systemStack;
    }
    if (write) this.memory.willWrite(page);
    if (page !== this.extraWatchedPage) return monitored ? page + WATCHED : page;
    this.extraPageIsMonitored = monitored;
    return page + WATCHED;
  }

  /** System level may not run user code: only a `ret` in place of `iretq` gets there. */
  fetch(address: Address, user: boolean): number {
    const region = this.paging.regionAt(address);
    return region?.executable && region.user === user ? this.paging.physicalIn(region, address, 0) : DENIED;
  }

  observe(physical: number, size: number, write: boolean): void {
    if (this.onExtraWrite && pageStart(physical) === this.extraWatchedPage) {
      if (write) this.onExtraWrite(physical, size);
      if (!this.extraPageIsMonitored) return;
    }
    this.listener.accessed(physical, size, write);
  }

  // A port access can give a device work or raise an interrupt, so the run loop must look again.
  input(port: number, size: number): number {
    this.cpu.requestStop();
    return this.pci.input(port, size);
  }

  output(port: number, size: number, value: number): void {
    this.cpu.requestStop();
    this.pci.output(port, size, value);
  }

  private busFor(irq: number, emit: (what: Happening) => void): DeviceBus {
    return {
      read: (address, length) => {
        emit({ kind: 'dma', write: false, address, length });
        return Buffer.from(this.memory.view(address, length));
      },
      write: (address, data) => {
        emit({ kind: 'dma', write: true, address, length: data.length });
        this.memory.write(address, data);
      },
      setInterrupt: (high) => this.interrupts.setLine(irq, high),
      emit,
    };
  }
}
