import { type Address, hex } from '../../common/address';
import type { Mark } from '../../common/picture';
import type { Text } from '../../common/text';
import type { Primitive } from '../../kernel/process';
import type { Site } from '../../kernel/site';
import { USER_PRIVATE_BASE } from '../../machine/layout';
import type { CallerMemory } from '../rig';

/** A primitive that reads from device number `id` into `buf`. */
export interface ReadContract extends Omit<Primitive, 'arity'> {
  declaration: string;
  /** In the order of the declaration. `quanti&` brings the size in and the count back. */
  parameters: readonly ('id' | 'buf' | 'quanti' | 'quanti&' | 'stop')[];
  /** Set if no solution needs the buffer to be shared, so that refusing one on the stack is worth a warning. */
  servesStacks: boolean;
}

export interface Request {
  device: number;
  buffer: Address;
  size: number;
  /** Where the count goes back, if it does. */
  counter: Address | null;
  stop: number;
}

/** What a call must give back if its turn at the device begins at `from`. Positions count what the device has delivered. */
export interface Outcome {
  from: number;
  to: number;
  bytes: Uint8Array;
  /** 0 if the primitive returns nothing. */
  result: number;
  /** Why it is that many bytes. */
  reason: Text;
  /** Set if the text tolerates this outcome, but the student hardly meant it. */
  caveat?: { message: Text; hint: Text };
}

/** What a call did give back. */
export interface Answer {
  bytes: Uint8Array;
  count: number | null;
  result: number;
}

export interface Read extends Request {
  process: number;
  space: number;
  /** The step of the call, which also tells it from any other. */
  since: number;
  /** False if its arguments rule out any reading. */
  valid: boolean;
  allocationFailed: boolean;
  /** Where its turn seems to have begun (-1 until it has), and how many bytes the device has been asked for since. */
  start: number;
  progress: number;
  wroteBufferAt: Site | null;
  wroteCounterAt: Site | null;
  /** The latest signal from its device's external process. */
  signalledAt: Site | null;
  ending: { expected: Outcome; actual: Answer } | null;
}

export function requestOf({ parameters }: ReadContract, args: readonly Address[], memory: Pick<CallerMemory, 'word'>): Request {
  const argument = (name: ReadContract['parameters'][number]): Address => args[parameters.indexOf(name)] ?? 0;
  const counter = parameters.includes('quanti&') ? argument('quanti&') : null;
  const size = counter === null ? argument('quanti') >>> 0 : memory.word(counter);
  return { device: argument('id') >>> 0, buffer: argument('buf'), size, counter, stop: argument('stop') & 0xff };
}

/** Whether the address means something else in every process. */
export function isPrivate(address: Address): boolean {
  return address >= USER_PRIVATE_BASE && address < 0;
}

/** Whether the byte at this address, in this address space, is in the call's buffer. */
export function holds(read: Read, address: Address, space: number): boolean {
  return address >= read.buffer && address < read.buffer + read.size && (!isPrivate(address) || space === read.space);
}

export function showByte(byte: number): string {
  return byte >= 0x20 && byte < 0x7f ? `'${String.fromCharCode(byte)}'` : hex(byte, 2);
}

/** A picture shows one call: this says which device it is for. */
export function idMark({ device }: Read): Mark {
  return { name: 'id', expected: device, actual: device };
}
