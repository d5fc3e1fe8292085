import { ADJUST, CARRY, DIRECTION, NONZERO, OVERFLOW, PARITY, SIGN, signWord } from './registers';

/** Bits of RFLAGS. */
export const FLAG_BITS = { CF: 0x1, PF: 0x4, AF: 0x10, ZF: 0x40, SF: 0x80, IF: 0x200, DF: 0x400, OF: 0x800 } as const;
const { CF, PF, AF, ZF, SF, DF, OF } = FLAG_BITS;
const ALWAYS_SET = 0x2;

function evenParity(value: number): boolean {
  return ((0x9669 >> ((value ^ (value >> 4)) & 15)) & 1) === 1;
}

/** RFLAGS without IF. */
export function packFlags(regs: Int32Array): number {
  return (
    ALWAYS_SET |
    (regs[CARRY] < 0 ? CF : 0) |
    (evenParity(regs[PARITY]) ? PF : 0) |
    (regs[ADJUST] & AF) |
    (regs[NONZERO] === 0 ? ZF : 0) |
    (regs[SIGN] < 0 ? SF : 0) |
    (regs[DIRECTION] === 0 ? 0 : DF) |
    (regs[OVERFLOW] < 0 ? OF : 0)
  );
}

export function unpackFlags(regs: Int32Array, flags: number): void {
  regs[CARRY] = flags & CF ? -1 : 0;
  regs[PARITY] = flags & PF ? 0 : 1;
  regs[ADJUST] = flags & AF;
  regs[NONZERO] = flags & ZF ? 0 : 1;
  regs[SIGN] = flags & SF ? -1 : 0;
  regs[DIRECTION] = flags & DF ? 1 : 0;
  regs[OVERFLOW] = flags & OF ? -1 : 0;
}

/** Sets SF, ZF and PF. Bits beyond `size` are ignored. */
export function setResultFlags(regs: Int32Array, size: number, low: number, high: number): void {
  const sign = signWord(size, low, high);
  regs[SIGN] = sign;
  regs[NONZERO] = size === 8 ? low | high : sign;
  regs[PARITY] = low;
}

/** `condition` is the four-bit code of jcc, setcc and cmovcc: its lowest bit negates the rest. */
export function holds(regs: Int32Array, condition: number): boolean {
  let met: boolean;
  if (condition >= 12) met = (regs[SIGN] ^ regs[OVERFLOW]) < 0 || (condition >= 14 && regs[NONZERO] === 0);
  else if (condition >= 8) met = condition >= 10 ? evenParity(regs[PARITY]) : regs[SIGN] < 0;
  else if (condition >= 4) met = regs[NONZERO] === 0 || (condition >= 6 && regs[CARRY] < 0);
  else met = regs[condition >= 2 ? CARRY : OVERFLOW] < 0;
  return (condition & 1) === 0 ? met : !met;
}
