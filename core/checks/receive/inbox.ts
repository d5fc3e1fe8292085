import { hex } from '../../common/address';
import type { Message } from '../../common/program';
import { text, type Text } from '../../common/text';
import type { ReceiveCard } from '../../devices/receive-card';
import type { Site } from '../../kernel/site';
import type { Watch } from '../watch';
import type { Arrival, PendingCall, Piece, ReceiveContract } from './contract';

/** All that the model remembers. Counts of slots run from the start, without wrapping. */
export interface ReceiveState {
  arrivals: Arrival[];
  /** Those of messages that are not gone. */
  pieces: Piece[];
  calls: PendingCall[];
  /** Slots handed to the card, filled by it, and known to the driver to be filled. */
  offered: number;
  filled: number;
  seen: number;
  /** Slots that were due back to the card before the latest delivery. */
  dueEarlier: number;
  /** The latest `false` that left a message to the driver's choice. */
  refusedAt: Site | null;
  /** What the caller got in place of a message, for the picture. */
  misdelivered: { message: number; payload: Uint8Array; fields: Record<string, string> } | null;
  /** Set when a caller did what the text leaves undefined: no result can be wrong after that. */
  undefinedBehaviour: boolean;
  allocationFailed: boolean;
}

/** The messages that have arrived, and what the calls have done with them. */
export class Inbox {
  state: ReceiveState = {
    arrivals: [],
    pieces: [],
    calls: [],
    offered: 0,
    filled: 0,
    seen: 0,
    dueEarlier: 0,
    refusedAt: null,
    misdelivered: null,
    undefinedBehaviour: false,
    allocationFailed: false,
  };
  readonly headerSize: number;

  constructor(
    readonly watch: Watch,
    readonly card: ReceiveCard,
    readonly contract: ReceiveContract,
  ) {
    this.headerSize = 4 * contract.headerFields.length;
  }

  /** The whole messages that a caller could still get, oldest first. */
  get waiting(): Arrival[] {
    return this.state.arrivals.filter(({ complete, fate }) => complete && fate !== 'gone');
  }

  /** How many slots the card should have had back by now. TAIL can only move over the oldest ones. */
  get due(): number {
    const { arrivals, seen, filled } = this.state;
    if (this.contract.slotIsDue === 'on-arrival') return seen;
    return arrivals.find(({ fate }) => fate !== 'gone')?.firstFill ?? filled;
  }

  messageOf({ index }: Arrival): Message {
    return this.watch.scenario.traffic[index];
  }

  packetOf({ index }: Arrival): Uint8Array {
    return this.card.packets[index];
  }

  payloadOf(arrival: Arrival): Uint8Array {
    return this.packetOf(arrival).subarray(this.headerSize);
  }

  describe(arrival: Arrival): Text {
    const number = arrival.index + 1;
    const slot = arrival.firstFill % this.card.slots;
    const source = hex(this.messageOf(arrival).src, 8);
    return text(`message ${number} (from ${source}, slot ${slot})`, `il messaggio ${number} (da ${source}, posizione ${slot})`);
  }

  /** The first of a queue that a call may get, when `rivals` other calls in progress may each have taken one before it. */
  withinReach(queue: readonly Arrival[], rivals: number): Arrival[] {
    let ahead = 0;
    return queue.filter(({ fate }) => (fate === 'due' ? ahead++ : ahead) <= rivals);
  }

  remove(arrival: Arrival): void {
    const { state } = this;
    state.dueEarlier = this.due;
    arrival.fate = 'gone';
    for (const call of state.calls) call.missed.push(arrival.index);
    state.pieces = state.pieces.filter(({ message }) => message !== arrival.index);
  }

  /** The card has just stored `length` bytes through the descriptor of `slot`. */
  store(slot: number, physical: number, length: number): void {
    const { state, card } = this;
    const { packet: index, offset } = card.state;
    const wanted = this.contract.accepts?.(this.watch.scenario.traffic[index]) ?? true;
    if (state.arrivals.at(-1)?.index !== index) {
      const fate = wanted ? 'due' : 'gone';
      state.arrivals.push({ index, firstFill: state.filled, fills: 0, complete: false, fate, owner: 0 });
    }
    const arrival = state.arrivals[state.arrivals.length - 1];
    arrival.fills++;
    arrival.complete = !card.chains || offset + length === card.packets[index].length;
    state.filled++;
    for (const piece of state.pieces) piece.overwritten ||= piece.physical === physical;
    if (!wanted) return;
    state.pieces.push({ message: index, slot, physical, offset, length, copied: false, givenBackAt: null, overwritten: false });
  }
}
