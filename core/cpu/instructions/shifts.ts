import { setResultFlags } from '../flags';
import { type Binder, type Family, NEXT } from '../operation';
import { CARRY, HIGH, OVERFLOW, signWord, sizeMask } from '../registers';

/*
 * Every shift and rotation moves a value along and lets in the bits of a second one, the fill: zeros, the sign,
 * another operand, or the value itself.
 */

/** The 32 bits at `offset`, 0 to 31, of a 64-bit number. */
function wordAt(low: number, high: number, offset: number): number {
  return (low >>> offset) | ((high << 1) << (31 - offset));
}

/** The 64 bits at `offset`, 0 to 63, of a 128-bit number. */
function quadAt(regs: Int32Array, word0: number, word1: number, word2: number, word3: number, offset: number): number {
  regs[HIGH] = offset < 32 ? wordAt(word1, word2, offset) : wordAt(word2, word3, offset - 32);
  return offset < 32 ? wordAt(word0, word1, offset) : wordAt(word1, word2, offset - 32);
}

/** `by` is at least 1. CF gets the last bit shifted out. */
function shiftLeft(regs: Int32Array, size: number, low: number, high: number, fill: number, fillHi: number, by: number): number {
  if (size === 8) {
    regs[CARRY] = by <= 32 ? high << (by - 1) : low << (by - 33);
    return quadAt(regs, fill, fillHi, low, high, 64 - by);
  }
  const bits = size * 8;
  const top = size === 4 ? low : ((low << bits) | (fill & sizeMask(size))) << (32 - 2 * bits);
  regs[CARRY] = top << (by - 1);
  return wordAt(size === 4 ? fill : 0, top, 32 - by) >> (32 - bits);
}

function shiftRight(regs: Int32Array, size: number, low: number, high: number, fill: number, fillHi: number, by: number): number {
  if (size === 8) {
    regs[CARRY] = by <= 32 ? low << (32 - by) : high << (64 - by);
    return quadAt(regs, low, high, fill, fillHi, by);
  }
  const bottom = size === 4 ? low : (low & sizeMask(size)) | (fill << (size * 8));
  regs[CARRY] = bottom << (32 - by);
  return wordAt(bottom, fill, by);
}

type Direction = typeof shiftLeft;

function countMask(size: number): number {
  return size === 8 ? 63 : 31;
}

function shifting(direction: Direction, arithmetic = false): Binder {
  return ({ operands }) => {
    const target = operands[0];
    const filler = operands.length === 3 ? operands[1] : null;
    const amount = operands[operands.length - 1];
    const size = target.size;
    return (cpu) => {
      const regs = cpu.regs;
      const count = amount.load(cpu) & countMask(size);
      const low = target.loadForUpdate(cpu);
      const high = regs[HIGH];
      if (count === 0) {
        target.store(cpu, low, high);
        return NEXT;
      }
      const sign = signWord(size, low, high);
      const fill = filler ? filler.load(cpu) : arithmetic ? sign >> 31 : 0;
      const result = direction(regs, size, low, high, fill, filler ? regs[HIGH] : fill, count);
      regs[OVERFLOW] = sign ^ signWord(size, result, regs[HIGH]);
      setResultFlags(regs, size, result, regs[HIGH]);
      target.store(cpu, result, regs[HIGH]);
      return NEXT;
    };
  };
}

function rotating(direction: Direction): Binder {
  return ({ operands: [target, amount] }) => {
    const size = target.size;
    return (cpu) => {
      const regs = cpu.regs;
      const count = amount.load(cpu) & countMask(size);
      let low = target.loadForUpdate(cpu);
      if (count !== 0) {
        const sign = signWord(size, low, regs[HIGH]);
        // A whole turn leaves the value as it is, but still sets CF.
        low = direction(regs, size, low, regs[HIGH], low, regs[HIGH], count & (size * 8 - 1) || size * 8);
        regs[OVERFLOW] = sign ^ signWord(size, low, regs[HIGH]);
      }
      target.store(cpu, low, regs[HIGH]);
      return NEXT;
    };
  };
}

function rotatingThroughCarry(direction: Direction): Binder {
  return ({ operands: [target, amount] }) => {
    const size = target.size;
    return (cpu) => {
      const regs = cpu.regs;
      const count = (amount.load(cpu) & countMask(size)) % (size * 8 + 1);
      let low = target.loadForUpdate(cpu);
      for (let turn = 0; turn < count; turn++) {
        const sign = signWord(size, low, regs[HIGH]);
        low = direction(regs, size, low, regs[HIGH], regs[CARRY] >> 31, regs[CARRY] >> 31, 1);
        regs[OVERFLOW] = sign ^ signWord(size, low, regs[HIGH]);
      }
      target.store(cpu, low, regs[HIGH]);
      return NEXT;
    };
  };
}

export const shifts: Family = {
  shl: shifting(shiftLeft),
  sal: shifting(shiftLeft),
  shld: shifting(shiftLeft),
  shr: shifting(shiftRight),
  sar: shifting(shiftRight, true),
  shrd: shifting(shiftRight),
  rol: rotating(shiftLeft),
  ror: rotating(shiftRight),
  rcl: rotatingThroughCarry(shiftLeft),
  rcr: rotatingThroughCarry(shiftRight),
};
