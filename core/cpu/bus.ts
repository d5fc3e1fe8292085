import type { Address } from '../common/address';

/** Added to a frame's address by `translate` to have every access to that page reported to `observe`. */
export const WATCHED = 1;
/** Returned by `translate` to refuse the access. */
export const DENIED = -1;

/** Everything outside the processor. */
export interface Bus {
  /** Physical memory. The array is never replaced. */
  readonly ram: Uint8Array;
  /**
   * The physical address of the page that holds `address`, plus WATCHED if wanted; or DENIED.
   * Answers are cached, separately for reads and writes, until `flushTlb` or a change of privilege.
   */
  translate(address: Address, write: boolean, user: boolean): number;
  /**
   * Physical address of the code byte at `address`, or DENIED. Code never changes and is the same in every
   * address space, so decoded instructions are cached for good, by address and privilege.
   */
  fetch(address: Address, user: boolean): number;
  /**
   * Called just before an access to a watched page, never across pages: `size` is 1 to 8, or up to a page for a
   * repeated string instruction. The processor's `rip`, `executed`, rsp and rbp are those of the instruction's start.
   * The virtual address comes in halves so that nothing is allocated.
   */
  observe(physical: number, size: number, write: boolean, high: number, low: number): void;
  /** `rip` and `executed` are as in `observe`. Values are unsigned. */
  input(port: number, size: number): number;
  output(port: number, size: number, value: number): void;
}

/** Why `run` returned. */
export type Exit =
  /** It ran as many instructions as asked, or `requestStop` was called during the last one. */
  | 'paused'
  /** `int` ran and is counted: `vector` says which, and `rip` is past it. */
  | 'int'
  /** `iretq` ran and is counted. */
  | 'iret'
  /** `sti` or `popf` turned IF on, and an interrupt may now be taken. */
  | 'sti'
  /** `hlt` ran at system level and is counted. */
  | 'halt'
  /** The instruction at `rip` could not run and is not counted: see `fault`. */
  | 'fault';

export type Fault =
  | { kind: 'page'; address: Address; access: 'read' | 'write' | 'fetch' }
  /** `privileged`: in, out, cli, sti or hlt at user level. `bad-frame`: `iretq` found no valid frame. */
  | { kind: 'divide' | 'invalid-opcode' | 'privileged' | 'bad-frame' }
  /** A real instruction that we do not emulate, such as SSE or x87. */
  | { kind: 'unsupported'; instruction: string };

export const SYSTEM_CODE = 0x08;
export const USER_CODE = 0x13;
export const USER_DATA = 0x1b;

/** Register numbers, as the instruction set encodes them. */
export const [RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
] as const;
