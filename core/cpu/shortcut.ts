import { highHalf, lowHalf } from '../common/address';
import { ImmediateOperand, MemoryOperand, type Operand, RegisterOperand } from './operands';
import type { Instruction } from './operation';
import { sizeMask, SP, ZERO_REGISTER } from './registers';

/** What a shortcut does with its value. The interpreter tells them apart by ranges, so the order matters. */
export const MOVE = 0;
export const MOVE_SIGNED = 1;
export const LOAD_ADDRESS = 2;
export const SET_IF = 3;
export const ADD = 4;
export const SUBTRACT = 5;
export const AND = 6;
export const OR = 7;
export const XOR = 8;
export const BRANCH_IF = 9;
export const BRANCH_ALWAYS = 10;
export const RETURN = 11;

/**
 * One of the commonest instructions as plain data, which the interpreter runs without a call. It takes a value from
 * a register, a constant or memory, perhaps combines it with a register, and puts it in a register or in memory.
 */
export class Shortcut {
  condition = 0;
  /** The value is this register's, or-ed with the constant, unless memory is read. */
  source = ZERO_REGISTER;
  constantLow = 0;
  constantHigh = 0;
  /** Whether the value has 64 bits; if not, how many top bits of its low half are no part of it. */
  wide = false;
  spareBits = 0;
  /** The register that arithmetic starts from, and the bits of it that the result replaces. */
  target = ZERO_REGISTER;
  targetLowMask = 0;
  targetHighMask = 0;
  /** The bits of the target's high half that survive: a 32-bit result clears them all. */
  keptHighMask = -1;
  /** A comparison whose first operand is the memory and whose second is the value. */
  memoryFirst = false;
  /** 0 if memory is not accessed. */
  accessSize = 0;
  writes = false;
  hasAddress = false;
  base = ZERO_REGISTER;
  index = ZERO_REGISTER;
  shift = 0;
  displacementLow = 0;
  displacementHigh = 0;
  stackChange = 0;

  constructor(readonly action: number) {}

  from(source: Operand): this {
    this.spareBits = Math.max(0, 32 - 8 * source.size);
    this.wide = source.size === 8;
    if (source instanceof MemoryOperand) return this.at(source, false);
    if (source instanceof RegisterOperand) this.source = source.slot;
    if (source instanceof ImmediateOperand) {
      this.constantLow = source.low;
      this.constantHigh = source.high;
    }
    return this;
  }

  to(target: Operand): this {
    if (target instanceof MemoryOperand) return this.at(target, true);
    this.targetLowMask = sizeMask(target.size);
    this.targetHighMask = target.size === 8 ? -1 : 0;
    this.keptHighMask = target.size >= 4 ? 0 : -1;
    return this.against(target);
  }

  against(first: Operand): this {
    if (first instanceof RegisterOperand) this.target = first.slot;
    this.memoryFirst = first instanceof MemoryOperand;
    return first instanceof MemoryOperand ? this.at(first, false) : this;
  }

  /** The address is worked out, but nothing is read there. */
  withoutAccess(): this {
    this.accessSize = 0;
    return this;
  }

  when(condition: number): this {
    this.condition = condition;
    return this;
  }

  pushed(): this {
    this.stackChange = -8;
    return this.at(MemoryOperand.at(SP, 8, -8), true);
  }

  popped(): this {
    this.stackChange = 8;
    return this.from(MemoryOperand.at(SP, 8));
  }

  private at({ form, size }: MemoryOperand, writes: boolean): this {
    this.hasAddress = true;
    this.accessSize = size;
    this.writes = writes;
    this.base = form.base;
    this.index = form.index;
    this.shift = form.shift;
    this.displacementLow = form.displacementLow;
    this.displacementHigh = form.displacementHigh;
    return this;
  }
}

const ARITHMETIC = new Map([['add', ADD], ['sub', SUBTRACT], ['and', AND], ['or', OR], ['xor', XOR]]);

function isPlain(operand: Operand): boolean {
  if (operand instanceof MemoryOperand) return !operand.form.narrow;
  return !(operand instanceof RegisterOperand) || operand.shift === 0;
}

/** Null for the instructions that only their operation can run. */
export function shortcutFor({ mnemonic, operands, condition, end, stackChange }: Instruction): Shortcut | null {
  if (!operands.every(isPlain)) return null;
  const [first, second] = operands;
  const inMemory = first instanceof MemoryOperand;
  const arithmetic = ARITHMETIC.get(mnemonic);
  if (arithmetic !== undefined) return inMemory ? null : new Shortcut(arithmetic).from(second).to(first);
  switch (mnemonic) {
    case 'mov':
    case 'movzx':
      return new Shortcut(MOVE).from(second).to(first);
    case 'movsx':
    case 'movsxd':
      return new Shortcut(MOVE_SIGNED).from(second).to(first);
    case 'lea':
      return new Shortcut(LOAD_ADDRESS).from(second).to(first).withoutAccess();
    case 'setcc':
      return inMemory ? null : new Shortcut(SET_IF).when(condition).to(first);
    case 'cmp':
      return new Shortcut(SUBTRACT).from(second).against(first);
    case 'test':
      return new Shortcut(AND).from(second).against(first);
    case 'push':
      return inMemory || stackChange !== -8 ? null : new Shortcut(MOVE).from(first).pushed();
    case 'pop':
      return inMemory || stackChange !== 8 ? null : new Shortcut(MOVE).popped().to(first);
    case 'jcc':
      return new Shortcut(BRANCH_IF).when(condition);
    case 'jmp':
      return first ? null : new Shortcut(BRANCH_ALWAYS);
    case 'call':
      return first ? null : new Shortcut(BRANCH_ALWAYS).from(new ImmediateOperand(lowHalf(end), highHalf(end), 8)).pushed();
    case 'ret':
      return first ? null : new Shortcut(RETURN).popped();
    default:
      return null;
  }
}
