import type { Address } from '../common/address';
import type { Cpu } from './cpu';
import type { Operand } from './operands';

/** How execution goes on after an operation: with the next instruction, */
export const NEXT = 0;
/** at the instruction's `target`, */
export const BRANCH = 1;
/** at the `rip` that the operation has set, */
export const JUMP = 2;
/** with the same instruction, which has more repetitions to do, */
export const REPEAT = 3;
/** or by leaving `run`. Only `iretq` sets `rip` itself. */
export const EXIT_INT = 4;
export const EXIT_IRET = 5;
export const EXIT_STI = 6;
export const EXIT_HALT = 7;

/**
 * One instruction, bound to its operands and to no processor. It returns one of the codes above.
 * Whatever can fault comes before any change of state.
 */
export type Operation = (cpu: Cpu) => number;

/** What the decoder says of an instruction. */
export interface Instruction {
  /** As Intel spells it, in lower case; `jcc`, `setcc` and `cmovcc` stand for their families. */
  mnemonic: string;
  /** In Intel's order: the destination first. A direct branch has none. */
  operands: Operand[];
  /** The address of the next instruction. */
  end: Address;
  /** Where a direct branch goes; otherwise `end`. */
  target: Address;
  condition: number;
  repeat: 'rep' | 'repne' | null;
  /** How many bytes it pushes (negative) or pops. */
  stackChange: number;
  /** The size of the register that `leave` and `loop` use without naming it. */
  implicitSize: number;
}

/** Returns null for a form of the instruction that is not emulated. */
export type Binder = (instruction: Instruction) => Operation | null;

/** Binders by mnemonic. */
export type Family = Record<string, Binder>;
