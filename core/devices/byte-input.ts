import type { DeviceBus, DeviceRegister } from '../machine/device';
import type { InputDevice, Source } from './input-device';

const CTL = 0;
const STS = 4;
const RBR = 8;

/** An interface that holds one byte at a time, and asks for an interrupt while it has one and may. */
export class ByteInput implements InputDevice {
  readonly registers: readonly DeviceRegister[] = [
    { name: 'CTL', offset: CTL, size: 1, access: 'rw' },
    { name: 'STS', offset: STS, size: 1, access: 'r' },
    { name: 'RBR', offset: RBR, size: 1, access: 'r' },
  ];
  /** Once read, `byte` stays in RBR until the next one comes. */
  state = { enabled: false, full: false, byte: 0, taken: 0 };

  constructor(
    private readonly bus: DeviceBus,
    readonly source: Source,
  ) {}

  get delivered(): number {
    return this.state.taken;
  }

  value(offset: number): number {
    const { enabled, full, byte } = this.state;
    return offset === RBR ? byte : Number(offset === CTL ? enabled : full);
  }

  afterRead(offset: number): void {
    if (offset !== RBR || !this.state.full) return;
    this.state.full = false;
    this.state.taken++;
    this.driveLine();
  }

  write(_offset: number, value: number): void {
    this.state.enabled = (value & 1) !== 0;
    this.driveLine();
  }

  backlog(): number {
    return Number(!this.state.full);
  }

  act(): void {
    const { state } = this;
    state.byte = this.source.at(state.taken);
    state.full = true;
    this.bus.emit({ kind: 'packet', direction: 'in', slot: state.taken, bytes: state.byte.toString(16).padStart(2, '0') });
    this.driveLine();
  }

  withholds(): boolean {
    return false;
  }

  private driveLine(): void {
    this.bus.setInterrupt(this.state.enabled && this.state.full);
  }
}
