import { wordAt } from '../common/bytes';
import type { DeviceBus, DeviceRegister } from '../machine/device';
import type { InputDevice, Source } from './input-device';

const BMPTR = 0;
const CMD = 4;
const STS = 8;
export const ZONE_SIZE = 8;
/** A list without an end is given up after this many descriptors. */
export const MAX_ZONES = 1024;

/** One descriptor. */
export interface Zone {
  addr: number;
  len: number;
  eod: number;
  eot: number;
}

export function zoneOf(bytes: Uint8Array): Zone {
  const rest = wordAt(bytes, 4);
  return { addr: wordAt(bytes, 0), len: rest & 0xffff, eod: (rest >>> 16) & 0xff, eot: rest >>> 24 };
}

/** A bus master that empties itself into a list of zones, one descriptor at a time. */
export class ListDma implements InputDevice {
  readonly registers: readonly DeviceRegister[] = [
    { name: 'BMPTR', offset: BMPTR, size: 4, access: 'rw' },
    { name: 'CMD', offset: CMD, size: 4, access: 'rw' },
    { name: 'STS', offset: STS, size: 4, access: 'r' },
  ];
  state = {
    pointer: 0,
    command: 0,
    /** The operation under way: its list, the next descriptor, and the bytes that the device still holds. */
    walk: null as { list: number; index: number; left: number } | null,
    /** Bytes stored so far. As in the course's device, lost ones leave no gap in the source. */
    written: 0,
    /** The value of `written` before each operation, the next one included. */
    starts: [0],
  };

  /** `batches` says how many bytes it holds at each command, round and round. */
  constructor(
    private readonly bus: DeviceBus,
    readonly source: Source,
    private readonly batches: readonly number[],
  ) {}

  get delivered(): number {
    return this.state.starts.length - 1;
  }

  batch(operation: number): number {
    return this.batches[operation % this.batches.length];
  }

  value(offset: number): number {
    return [this.state.pointer, this.state.command, 0][offset / 4];
  }

  afterRead(offset: number): void {
    if (offset === STS) this.bus.setInterrupt(false);
  }

  write(offset: number, value: number): void {
    const { state } = this;
    if (offset === BMPTR) state.pointer = value;
    else state.command = value;
    if (offset === CMD && value === 1) state.walk ??= { list: state.pointer, index: 0, left: this.batch(this.delivered) };
  }

  backlog(): number {
    return Number(this.state.walk !== null);
  }

  act(): void {
    const { state, bus } = this;
    const { walk } = state;
    if (!walk) return;
    const descriptor = walk.list + walk.index++ * ZONE_SIZE;
    const { addr, len, eod } = zoneOf(bus.read(descriptor, ZONE_SIZE));
    const stored = Math.min(len, walk.left);
    if (stored > 0) bus.write(addr, this.source.slice(state.written, stored));
    state.written += stored;
    walk.left -= stored;
    bus.write(descriptor + 4, Uint8Array.of(stored & 0xff, stored >> 8, eod, Number(walk.left === 0)));
    if (eod === 0 && walk.index < MAX_ZONES) return;
    state.walk = null;
    state.starts.push(state.written);
    bus.setInterrupt(true);
  }

  withholds(): boolean {
    return false;
  }
}
