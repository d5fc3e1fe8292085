import { logic } from '../alu';
import { MemoryOperand, type Operand, RegisterOperand } from '../operands';
import { type Binder, type Family, NEXT, type Operation } from '../operation';
import { CARRY, carryOut, HIGH, NONZERO, signExtend } from '../registers';

/** Gives a word with the bit in `mask` changed. */
type BitChange = (word: number, mask: number) => number;

function testBit(target: Operand, offset: Operand, change: BitChange | null): Operation {
  return (cpu) => {
    const regs = cpu.regs;
    const bit = offset.load(cpu) & (target.size * 8 - 1);
    const low = change ? target.loadForUpdate(cpu) : target.load(cpu);
    const high = regs[HIGH];
    regs[CARRY] = (bit < 32 ? low : high) << (31 - (bit & 31));
    if (change) target.store(cpu, bit < 32 ? change(low, 1 << bit) : low, bit < 32 ? high : change(high, 1 << (bit - 32)));
    return NEXT;
  };
}

/** An offset in a register is signed and reaches beyond the operand, into a string of bits. */
function testBitInString(start: MemoryOperand, offset: Operand, change: BitChange | null): Operation {
  const size = start.size;
  return (cpu) => {
    const { regs, mmu } = cpu;
    const bitLow = signExtend(offset.load(cpu), size);
    const bitHigh = size === 8 ? regs[HIGH] : bitLow >> 31;
    const distance = ((bitLow >>> 3) | (bitHigh << 29)) & -size;
    const low = (start.address(regs) + distance) | 0;
    const high = start.form.narrow ? 0 : (regs[HIGH] + (bitHigh >> 3) + carryOut(low, distance)) | 0;
    const bit = bitLow & (size * 8 - 1);
    if (change) mmu.probe(high, low, size, true);
    const first = mmu.read(high, low, size);
    const second = regs[HIGH];
    regs[CARRY] = (bit < 32 ? first : second) << (31 - (bit & 31));
    if (change && bit < 32) mmu.write(high, low, size, change(first, 1 << bit), second);
    else if (change) mmu.write(high, low, size, first, change(second, 1 << (bit - 32)));
    return NEXT;
  };
}

function testing(change: BitChange | null): Binder {
  return ({ operands: [target, offset] }) =>
    target instanceof MemoryOperand && offset instanceof RegisterOperand
      ? testBitInString(target, offset, change)
      : testBit(target, offset, change);
}

/** These take a value that is not 0. */
function lowestBit(low: number, high: number): number {
  return low !== 0 ? 31 - Math.clz32(low & -low) : 63 - Math.clz32(high & -high);
}

function highestBit(low: number, high: number): number {
  return high !== 0 ? 63 - Math.clz32(high) : 31 - Math.clz32(low);
}

function scanning(find: typeof lowestBit): Binder {
  return ({ operands: [target, source] }) =>
    (cpu) => {
      const regs = cpu.regs;
      const low = source.load(cpu);
      regs[NONZERO] = low | regs[HIGH];
      if (regs[NONZERO] !== 0) target.store(cpu, find(low, regs[HIGH]), 0);
      return NEXT;
    };
}

function countingZeros(leading: boolean): Binder {
  return ({ operands: [target, source] }) => {
    const width = source.size * 8;
    return (cpu) => {
      const regs = cpu.regs;
      const low = source.load(cpu);
      const high = regs[HIGH];
      const empty = (low | high) === 0;
      const count = empty ? width : leading ? width - 1 - highestBit(low, high) : lowestBit(low, high);
      regs[CARRY] = empty ? -1 : 0;
      regs[NONZERO] = count;
      target.store(cpu, count, 0);
      return NEXT;
    };
  };
}

function countOnes(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function reverseBytes(word: number): number {
  return (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);
}

function moveReversed(target: Operand, source: Operand): Operation {
  return (cpu) => {
    const reversed = reverseBytes(source.load(cpu));
    if (source.size === 8) target.store(cpu, reverseBytes(cpu.regs[HIGH]), reversed);
    else target.store(cpu, reversed >> (32 - source.size * 8), 0);
    return NEXT;
  };
}

export const bits: Family = {
  bt: testing(null),
  bts: testing((word, mask) => word | mask),
  btr: testing((word, mask) => word & ~mask),
  btc: testing((word, mask) => word ^ mask),
  bsf: scanning(lowestBit),
  bsr: scanning(highestBit),
  tzcnt: countingZeros(false),
  lzcnt: countingZeros(true),
  bswap: ({ operands: [target] }) => moveReversed(target, target),
  movbe: ({ operands: [target, source] }) => moveReversed(target, source),
  popcnt: ({ operands: [target, source] }) => (cpu) => {
    const count = countOnes(source.load(cpu)) + countOnes(cpu.regs[HIGH]);
    // A result of 1 clears every flag; ZF is the only one that popcnt can set.
    logic(cpu.regs, 4, 1, 0);
    cpu.regs[NONZERO] = count;
    target.store(cpu, count, 0);
    return NEXT;
  },
};
