import { setResultFlags } from './flags';
import { ADJUST, CARRY, HIGH, OVERFLOW, signWord } from './registers';

/*
 * Each function sets every status flag, returns the low half of its result and leaves the high half in HIGH.
 * Bits beyond `size` are ignored in the operands and meaningless in the result.
 */

export function add(regs: Int32Array, size: number, aLo: number, aHi: number, bLo: number, bHi: number, carry: number): number {
  const low = (aLo + bLo + carry) | 0;
  const high = (aHi + bHi + (((aLo & bLo) | ((aLo | bLo) & ~low)) >>> 31)) | 0;
  const a = signWord(size, aLo, aHi);
  const b = signWord(size, bLo, bHi);
  const result = signWord(size, low, high);
  regs[CARRY] = (a & b) | ((a | b) & ~result);
  regs[OVERFLOW] = (a ^ result) & (b ^ result);
  regs[ADJUST] = aLo ^ bLo ^ low;
  setResultFlags(regs, size, low, high);
  regs[HIGH] = high;
  return low;
}

export function sub(regs: Int32Array, size: number, aLo: number, aHi: number, bLo: number, bHi: number, carry: number): number {
  const low = (aLo - bLo - carry) | 0;
  const high = (aHi - bHi - (((~aLo & bLo) | ((~aLo | bLo) & low)) >>> 31)) | 0;
  const a = signWord(size, aLo, aHi);
  const b = signWord(size, bLo, bHi);
  const result = signWord(size, low, high);
  regs[CARRY] = (~a & b) | ((~a | b) & result);
  regs[OVERFLOW] = (a ^ b) & (a ^ result);
  regs[ADJUST] = aLo ^ bLo ^ low;
  setResultFlags(regs, size, low, high);
  regs[HIGH] = high;
  return low;
}

/** Takes the result of a bitwise operation. */
export function logic(regs: Int32Array, size: number, low: number, high: number): number {
  regs[CARRY] = 0;
  regs[OVERFLOW] = 0;
  regs[ADJUST] = 0;
  setResultFlags(regs, size, low, high);
  regs[HIGH] = high;
  return low;
}
