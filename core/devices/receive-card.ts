import { packetOf, toHex, wordAt } from '../common/bytes';
import type { DeviceBus } from '../machine/device';
import { DESCRIPTOR_SIZE, RingCard, type RingState } from './ring-card';

/** A card that writes lengths back turns down a smaller buffer. */
const MIN_BUFFER = 8;
const NOTHING = new Uint8Array();

/** The course's card has no clock: it works only when TAIL is written. */
export interface OfficialTiming {
  /** How many slots it fills at each write in turn. */
  batches: readonly number[];
  repeats: boolean;
  /** Whether it interrupts after an empty batch too. */
  alwaysInterrupts: boolean;
  /** Whether a message that finds no slot is lost. Otherwise it waits. */
  drops: boolean;
}

export interface CardVariant {
  slots: number;
  /** What it writes in a used descriptor. With `len-and-eop` the two share a word, and a packet may take several slots. */
  writesBack: 'nothing' | 'len' | 'len-and-eop';
  timing: OfficialTiming;
}

export interface Descriptor {
  addr: number;
  len: number;
  eop: number;
}

interface ReceiveState extends RingState {
  /** The packet that is arriving, and how much of it is stored already. */
  packet: number;
  offset: number;
  /** Official timing only: the writes to TAIL so far, the work left from the latest, and the messages lost. */
  batch: number;
  allowance: number;
  dropped: number;
}

/** The network card of the `receive` exams. Outside the official timing, a packet arrives only when there is a slot for it. */
export class ReceiveCard extends RingCard<ReceiveState> {
  constructor(
    bus: DeviceBus,
    readonly variant: CardVariant,
    private readonly official: boolean,
    readonly packets: readonly Uint8Array[],
  ) {
    super(bus, variant.slots, { head: 0, tail: 0, ring: 0, errors: 0, packet: 0, offset: 0, batch: 0, allowance: 0, dropped: 0 });
  }

  get chains(): boolean {
    return this.variant.writesBack === 'len-and-eop';
  }

  decode(bytes: Uint8Array): Descriptor {
    const word = wordAt(bytes, 4);
    return { addr: wordAt(bytes, 0), len: this.chains ? word & 0xffff : word, eop: this.chains ? word >>> 16 : 0 };
  }

  backlog(): number {
    const left = this.packets.length - this.state.packet;
    const room = this.official ? this.state.allowance : this.owned;
    return this.chains && left > 0 ? room : Math.min(room, left);
  }

  withholds(): boolean {
    return this.official && (this.state.dropped > 0 || (this.state.packet < this.packets.length && this.backlog() === 0));
  }

  act(): void {
    const { state, bus } = this;
    if (this.official) state.allowance--;
    if (this.owned > 0) return this.fill(state.head);
    state.dropped++;
    bus.emit({ kind: 'log', level: 'WRN', text: `ce: no free slot, message ${++state.packet} is lost` });
  }

  protected tailWritten(): void {
    if (!this.official) return;
    const { batches, repeats, alwaysInterrupts, drops } = this.variant.timing;
    const batch = this.state.batch++;
    const count = batches[repeats ? batch % batches.length : batch] ?? 0;
    this.state.allowance = drops ? count : Math.min(count, this.owned);
    if (alwaysInterrupts && this.backlog() === 0) this.bus.setInterrupt(true);
  }

  private fill(slot: number): void {
    const { state, bus } = this;
    const writesBack = this.variant.writesBack !== 'nothing';
    const { addr, len } = this.decode(bus.read(this.descriptorAddress(slot), DESCRIPTOR_SIZE));
    const packet = this.packets[state.packet];
    const usable = len >= (writesBack ? MIN_BUFFER : 1);
    const piece = usable ? packet.subarray(state.offset, state.offset + len) : NOTHING;
    const ends = this.chains ? state.offset + piece.length === packet.length : usable || !writesBack;
    if (usable) bus.write(addr, piece);
    else state.errors++;
    if (usable && writesBack) {
      bus.write(this.descriptorAddress(slot) + 4, packetOf([piece.length + (this.chains && ends ? 0x10000 : 0)], NOTHING));
    }
    // Announced first, so that the checks can see which part of which packet this is.
    bus.emit({ kind: 'packet', direction: 'in', slot, bytes: toHex(piece) });
    state.offset = ends ? 0 : state.offset + piece.length;
    if (ends) state.packet++;
    this.finishSlot();
  }
}
