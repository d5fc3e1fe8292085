import { highHalf, lowHalf } from '../common/address';
import { ImmediateOperand, MemoryOperand, type Operand, RegisterOperand } from './operands';
import type { Instruction } from './operation';
import { sizeMask, SP, ZERO_REGISTER } from './registers';

/** What a shortcut does with its value. The branches come last, so that one comparison tells them apart. */
export const MOVE = 0;
export const MOVE_SIGNED = 1;
export const SET_IF = 2;
export const ADD = 3;
export const SUBTRACT = 4;
export const AND = 5;
export const OR = 6;
const XOR = 7;
export const BRANCH_IF = 8;
const BRANCH_ALWAYS = 9;
export const RETURN = 10;

/** What it does at its address. READ_FIRST is for a comparison whose first operand is in memory. */
export const NO_ACCESS = 0;
export const ADDRESS_ONLY = 1;
const READ = 2;
export const READ_FIRST = 3;
export const WRITE = 4;

/**
 * One of the commonest instructions as plain data, which can be run without a call. It takes a value from
 * a register, a constant or memory, perhaps combines it with a register, and puts it in a register or in memory.
 * Every field is a number, which the engine tests much faster than a boolean.
 */
export class Shortcut {
  action = MOVE;
  condition = 0;
  /** The value is this register's, or-ed with the constant, unless memory is read. */
  source = ZERO_REGISTER;
  constantLow = 0;
  constantHigh = 0;
  /** All ones if the value has 64 bits; if not, how many top bits of its low half are no part of it. */
  wide = 0;
  spareBits = 0;
  /** The register that arithmetic starts from, and the bits of it that the result replaces. */
  target = ZERO_REGISTER;
  targetLowMask = 0;
  targetHighMask = 0;
  /** The bits of the target's high half that survive: a 32-bit result clears them all. */
  keptHighMask = -1;
  access = NO_ACCESS;
  accessSize = 0;
  base = ZERO_REGISTER;
  index = ZERO_REGISTER;
  shift = 0;
  displacementLow = 0;
  displacementHigh = 0;
  stackChange = 0;

  constructor(action: number) {
    this.action = action;
  }

  from(source: Operand): this {
    this.spareBits = Math.max(0, 32 - 8 * source.size);
    this.wide = source.size === 8 ? -1 : 0;
    if (source instanceof MemoryOperand) return this.at(source, READ);
    if (source instanceof RegisterOperand) this.source = source.slot;
    if (source instanceof ImmediateOperand) {
      this.constantLow = source.low;
      this.constantHigh = source.high;
    }
    return this;
  }

  to(target: Operand): this {
    if (target instanceof MemoryOperand) return this.at(target, WRITE);
    this.targetLowMask = sizeMask(target.size);
    this.targetHighMask = target.size === 8 ? -1 : 0;
    this.keptHighMask = target.size >= 4 ? 0 : -1;
    return this.against(target);
  }

  against(first: Operand): this {
    if (first instanceof RegisterOperand) this.target = first.slot;
    return first instanceof MemoryOperand ? this.at(first, READ_FIRST) : this;
  }

  /** The value is the address itself, and nothing is read there. */
  withoutAccess(): this {
    this.access = ADDRESS_ONLY;
    this.spareBits = 0;
    this.wide = -1;
    return this;
  }

  when(condition: number): this {
    this.condition = condition;
    return this;
  }

  pushed(): this {
    this.stackChange = -8;
    return this.at(MemoryOperand.at(SP, 8, -8), WRITE);
  }

  popped(): this {
    this.stackChange = 8;
    return this.from(MemoryOperand.at(SP, 8));
  }

  private at({ form, size }: MemoryOperand, access: number): this {
    this.access = access;
    this.accessSize = size;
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
      return new Shortcut(MOVE).from(second).to(first).withoutAccess();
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
