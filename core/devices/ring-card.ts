import type { Device, DeviceBus, DeviceRegister } from '../machine/device';

export const HEAD = 0;
export const TAIL = 4;
export const RING = 8;
/** Not in the datasheet: the course's tests read the card's error count here. */
export const ERRORS = 12;
export const DESCRIPTOR_SIZE = 8;

export interface RingState {
  /** The card owns the slots from `head` up to, but not including, `tail`. */
  head: number;
  tail: number;
  /** Physical address of descriptor 0. */
  ring: number;
  errors: number;
}

/** How many steps forward lead from one slot to another. */
export function ringDistance(from: number, to: number, slots: number): number {
  return (((to - from) % slots) + slots) % slots;
}

/** What the transmitting and the receiving cards share: the registers, the ring and the interrupt. */
export abstract class RingCard<State extends RingState = RingState> implements Device {
  readonly registers: readonly DeviceRegister[] = [
    { name: 'HEAD', offset: HEAD, size: 4, access: 'r' },
    { name: 'TAIL', offset: TAIL, size: 4, access: 'rw' },
    { name: 'RING', offset: RING, size: 4, access: 'rw' },
    { name: 'ERRORS', offset: ERRORS, size: 4, access: 'r' },
  ];

  constructor(
    protected readonly bus: DeviceBus,
    readonly slots: number,
    public state: State,
  ) {}

  abstract backlog(): number;
  abstract act(): void;
  abstract withholds(): boolean;
  protected abstract tailWritten(): void;

  /** How many slots the card owns. */
  get owned(): number {
    return ringDistance(this.state.head, this.state.tail, this.slots);
  }

  owns(slot: number): boolean {
    return ringDistance(this.state.head, slot, this.slots) < this.owned;
  }

  descriptorAddress(slot: number): number {
    return this.state.ring + slot * DESCRIPTOR_SIZE;
  }

  value(offset: number): number {
    const { head, tail, ring } = this.state;
    if (offset === ERRORS) return this.errorCount();
    return offset === HEAD ? head : offset === TAIL ? tail : ring;
  }

  afterRead(offset: number): void {
    if (offset === HEAD) this.bus.setInterrupt(false);
  }

  write(offset: number, value: number): void {
    if (offset === RING) {
      this.state.ring = value;
    } else if (value < this.slots) {
      this.state.tail = value;
      this.tailWritten();
    } else {
      this.state.errors++;
    }
  }

  protected errorCount(): number {
    return this.state.errors;
  }

  /** The line stays high until HEAD is read, so one request can stand for several slots. */
  protected finishSlot(): void {
    this.state.head = (this.state.head + 1) % this.slots;
    this.bus.setInterrupt(true);
  }
}
