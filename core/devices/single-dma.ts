import type { DeviceBus, DeviceRegister } from '../machine/device';
import { RAM_SIZE } from '../machine/layout';
import type { InputDevice, Source } from './input-device';

const BMPTR = 0;
const BMLEN = 4;
const CMD = 8;
const STS = 12;

/** A bus master that fills one stretch of physical memory per command. */
export class SingleDma implements InputDevice {
  readonly registers: readonly DeviceRegister[] = [
    { name: 'BMPTR', offset: BMPTR, size: 4, access: 'rw' },
    { name: 'BMLEN', offset: BMLEN, size: 4, access: 'rw' },
    { name: 'CMD', offset: CMD, size: 4, access: 'rw' },
    { name: 'STS', offset: STS, size: 4, access: 'r' },
  ];
  /** `transfer` is what the registers said at the command, so the driver may already prepare the next one. */
  state = { pointer: 0, length: 0, command: 0, transfer: null as { physical: number; length: number } | null, written: 0 };

  constructor(
    private readonly bus: DeviceBus,
    readonly source: Source,
  ) {}

  get delivered(): number {
    return this.state.written;
  }

  value(offset: number): number {
    const { pointer, length, command } = this.state;
    return [pointer, length, command, 0][offset / 4];
  }

  afterRead(offset: number): void {
    if (offset === STS) this.bus.setInterrupt(false);
  }

  write(offset: number, value: number): void {
    const { state } = this;
    if (offset === BMPTR) state.pointer = value;
    else if (offset === BMLEN) state.length = value;
    else state.command = value;
    if (offset === CMD && value === 1) state.transfer ??= { physical: state.pointer, length: state.length };
  }

  backlog(): number {
    return Number(this.state.transfer !== null);
  }

  act(): void {
    const { state } = this;
    if (!state.transfer) return;
    const { physical, length } = state.transfer;
    this.bus.write(physical, this.source.slice(state.written, Math.min(length, RAM_SIZE)));
    state.written += length;
    state.transfer = null;
    this.bus.setInterrupt(true);
  }

  withholds(): boolean {
    return false;
  }
}
