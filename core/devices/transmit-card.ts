import { firstDifference, toHex, wordAt } from '../common/bytes';
import type { DeviceBus } from '../machine/device';
import { DESCRIPTOR_SIZE, RingCard, type RingState, ringDistance } from './ring-card';

const SLOTS = 8;
/** However long a descriptor claims to be, no more than this goes on the wire. */
const MAX_PACKET = 8192;
/** The official card waits for TAIL to take each value in turn, and then sends up to the given HEAD. */
const OFFICIAL_BATCHES = [
  { tail: 1, head: 1 },
  { tail: 5, head: 4 },
  { tail: 3, head: 3 },
];

interface TransmitState extends RingState {
  packetsSent: number;
  /** Official timing only: the batch being waited for, and the slots that may be sent now. */
  batch: number;
  allowance: number;
}

/** The network card of the `send` exams. */
export class TransmitCard extends RingCard<TransmitState> {
  /** `expected` is what the course's test wants on the wire, in order; it is empty in other scenarios. */
  constructor(
    bus: DeviceBus,
    private readonly official: boolean,
    private readonly expected: readonly Uint8Array[],
  ) {
    super(bus, SLOTS, { head: 0, tail: 0, ring: 0, errors: 0, packetsSent: 0, batch: 0, allowance: 0 });
  }

  backlog(): number {
    return this.official ? Math.min(this.state.allowance, this.owned) : this.owned;
  }

  withholds(): boolean {
    return this.owned > this.backlog();
  }

  act(): void {
    const slot = this.state.head;
    const descriptor = this.bus.read(this.descriptorAddress(slot), DESCRIPTOR_SIZE);
    const packet = this.bus.read(wordAt(descriptor, 0), Math.min(wordAt(descriptor, 4), MAX_PACKET));
    this.bus.emit({ kind: 'packet', direction: 'out', slot, bytes: toHex(packet) });
    if (this.official) {
      const wanted = this.expected[this.state.packetsSent];
      if (!wanted || firstDifference(wanted, packet.subarray(0, wanted.length)) >= 0) this.state.errors++;
      this.state.allowance--;
    }
    this.state.packetsSent++;
    this.finishSlot();
  }

  protected override errorCount(): number {
    return this.state.errors + Math.max(0, this.expected.length - this.state.packetsSent);
  }

  protected tailWritten(): void {
    const { state } = this;
    const batch = OFFICIAL_BATCHES[state.batch];
    if (!batch) {
      state.allowance = this.owned;
    } else if (state.tail === batch.tail) {
      state.allowance = ringDistance(state.head, batch.head, SLOTS);
      state.batch++;
    }
  }
}
