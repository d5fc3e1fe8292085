import type { Site } from '../../kernel/site';

/** What an exam's text says about `send(dst, msg, len)`. */
export interface TransmitContract {
  /** The 32-bit words in front of each packet's payload. */
  headerFields: readonly string[];
  /** What goes on the wire for one message. */
  packets(dst: number, payload: Uint8Array): Uint8Array[];
  /** A longer message must be refused. */
  maxLength: number;
  /** Whether a message of exactly `maxLength` may be refused too. */
  mayRefuseMaxLength: boolean;
  /** Whether a message of no bytes may also be dropped, or refused. */
  mayDropEmpty: boolean;
  whenTooLong: 'false' | 'abort';
  whenFull: 'false' | 'wait';
}

/** A `send` that has not returned yet. */
export interface PendingSend {
  process: number;
  since: number;
  length: number;
  /** Empty if the call must be refused. */
  packets: Uint8Array[];
  published: number;
  allocationFailed: boolean;
  /** The most slots that were taken, or could have been promised to other calls, at any moment of this one. */
  mostOccupied: number;
}

/** A slot that the text expects to hold a packet. */
export interface ExpectedSlot {
  packet: Uint8Array;
  /** What the card sent; null while it is queued. */
  wire: Uint8Array | null;
  /** Whether the external process has had its chance to learn that it was sent. */
  handled: boolean;
  /** What the descriptor said when it was handed over. */
  physical: number;
  length: number;
  /** The offset of the heap block that is due to be freed; -1 for a buffer that the driver keeps for good. */
  block: number;
  publishedAt: Site;
}

/** The ring as the exam text wants it. */
export interface ExpectedRing {
  head: number;
  tail: number;
  slots: (ExpectedSlot | null)[];
  sends: PendingSend[];
  /** Sent buffers, not freed yet, whose slot has been used again. */
  displaced: { block: number; slot: number; by: Site }[];
}
