/**
 * Slots of the register file after the sixteen 64-bit registers. Keeping these in one typed array, rather than in
 * fields, spares the engine from boxing 32-bit values and makes saving the processor one copy.
 */

/** A register that always reads 0: the base of an address that has none. */
export const ZERO_REGISTER = 32;
/** A function that yields 64 bits returns the low half and leaves the high half here. */
export const HIGH = 34;
/** CF, OF and SF are the sign bits of their slots. */
export const CARRY = 35;
export const OVERFLOW = 36;
export const SIGN = 37;
/** ZF is set when this is 0. */
export const NONZERO = 38;
/** PF is worked out from the low byte of this, only when asked for. */
export const PARITY = 39;
/** AF is bit 4 of this. */
export const ADJUST = 40;
/** DF: 0 or 1. */
export const DIRECTION = 41;
export const REGISTER_SLOTS = 42;

/** Slots of the low halves of the registers that instructions use implicitly. */
export const AX = 0;
export const CX = 2;
export const DX = 4;
export const BX = 6;
export const SP = 8;
export const BP = 10;
export const SI = 12;
export const DI = 14;

/** 1 if an addition that had `addend` as a term and gave `sum` wrapped around. */
export function carryOut(sum: number, addend: number): number {
  return sum >>> 0 < addend >>> 0 ? 1 : 0;
}

/** Adds a signed 32-bit amount to a 64-bit register, leaving the flags alone. */
export function advance(regs: Int32Array, slot: number, amount: number): void {
  const low = (regs[slot] + amount) | 0;
  regs[slot + 1] += (amount >> 31) + carryOut(low, amount);
  regs[slot] = low;
}

/** All ones in the low `size` bytes of a 32-bit half. */
export function sizeMask(size: number): number {
  return size >= 4 ? -1 : (1 << (size * 8)) - 1;
}

export function signExtend(low: number, size: number): number {
  return size >= 4 ? low : (low << (32 - size * 8)) >> (32 - size * 8);
}

/** A 32-bit word whose sign is that of a value of `size` bytes. */
export function signWord(size: number, low: number, high: number): number {
  return size === 8 ? high : low << (32 - size * 8);
}
