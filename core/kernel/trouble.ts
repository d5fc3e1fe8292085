import type { Address } from '../common/address';
import type { Text } from '../common/text';
import type { Fault } from '../cpu/bus';
import type { Block } from './heap';

/** Something that the kernel cannot let pass. The checks turn it into a finding. */
export type Trouble =
  | { kind: 'fault'; fault: Fault }
  /** The process's function returned, or an external process ended itself. */
  | { kind: 'body-ended' }
  /** `closed`: the gate exists, but not for user level. */
  | { kind: 'missing-gate'; vector: number; closed: boolean }
  /** `register` is one that the primitive had to preserve; null if it did not get back to its caller. */
  | { kind: 'bad-return'; register: string | null }
  | { kind: 'bad-semaphore'; id: number }
  /** `block` is the one that contains the address, live or not. */
  | { kind: 'bad-free'; address: Address; block: Block | null }
  | { kind: 'misuse'; message: Text };
