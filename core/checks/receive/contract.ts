import type { Address } from '../../common/address';
import type { Message } from '../../common/program';
import type { CardVariant } from '../../devices/receive-card';
import type { Site } from '../../kernel/site';
import type { PointerArgument } from '../rig';
import type { Inbox } from './inbox';

export type HeaderField = 'src' | 'dst' | 'port' | 'len';

/** A message that has begun to arrive. */
export interface Arrival {
  /** Its place in the scenario's traffic. */
  index: number;
  /** How many slots the card had filled before it, and how many it takes so far. */
  firstFill: number;
  fills: number;
  complete: boolean;
  /** `optional`: the text lets the driver either keep it or discard it. */
  fate: 'due' | 'optional' | 'gone';
  /** The process that `waitnet` last announced it to, or 0. */
  owner: number;
}

/** A call that has not returned yet. */
export interface PendingCall {
  name: string;
  process: number;
  since: number;
  args: readonly Address[];
  /** As they were when the call began. The buffer is the one named `buf`. */
  pointers: PointerArgument[];
  /** For each pointer, how far into its range the driver has written. */
  written: number[];
  /** The messages that other calls have taken since it began. */
  missed: number[];
}

/** What a primitive returned, unless it aborted its caller. */
export type Outcome = number | 'abort';

/** What an exam's text says about its card and its primitives. */
export interface ReceiveContract {
  card: CardVariant;
  headerFields: readonly HeaderField[];
  /** What every descriptor must offer. */
  bufferSize: number;
  /** When the card must get a slot back: once the interrupt is served, as a reader goes through it, or on delivery. */
  slotIsDue: 'on-arrival' | 'while-copying' | 'on-delivery';
  /** False for a message that no caller can ask for. */
  accepts?(message: Message): boolean;
  /** A message that leaves this call no reason to wait. */
  readyFor(inbox: Inbox, call: PendingCall): Arrival | undefined;
  /** Reports an outcome that the text does not allow, and tells the inbox what has become of the messages. */
  judge(inbox: Inbox, call: PendingCall, outcome: Outcome): void;
}

/** One filled slot: where the card stored a message, or a part of one. */
export interface Piece {
  message: number;
  slot: number;
  physical: number;
  /** Where it lies in the packet. */
  offset: number;
  length: number;
  /** Whether the driver has read as far as its last byte. */
  copied: boolean;
  /** The write to TAIL that gave its buffer back to the card before that. */
  givenBackAt: Site | null;
  overwritten: boolean;
}
