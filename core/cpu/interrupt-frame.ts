import { type Address, highHalf, joinAddress, lowHalf } from '../common/address';
import { SYSTEM_CODE, USER_CODE, USER_DATA } from './bus';
import type { Cpu } from './cpu';
import { FaultSignal } from './fault';
import { FLAG_BITS } from './flags';
import { carryOut, HIGH, SP } from './registers';

/** Offsets in the frame that `int` pushes and `iretq` pops. */
const FRAME = { rip: 0, cs: 8, flags: 16, rsp: 24, ss: 32, size: 40 } as const;

function writeWord(cpu: Cpu, address: Address, low: number, high: number): void {
  cpu.mmu.write(highHalf(address), lowHalf(address), 8, low, high);
}

function readWord(cpu: Cpu, offset: number): number {
  const low = (cpu.regs[SP] + offset) | 0;
  return cpu.mmu.read((cpu.regs[SP + 1] + carryOut(low, offset)) | 0, low, 8);
}

export function pushInterruptFrame(cpu: Cpu, stack: Address, fromUser: boolean): void {
  const frame = stack - (stack & 15) - FRAME.size;
  cpu.mmu.probe(highHalf(frame), lowHalf(frame), FRAME.size, true);
  writeWord(cpu, frame + FRAME.ss, fromUser ? USER_DATA : 0, 0);
  writeWord(cpu, frame + FRAME.rsp, cpu.regs[SP], cpu.regs[SP + 1]);
  writeWord(cpu, frame + FRAME.flags, cpu.flags, 0);
  writeWord(cpu, frame + FRAME.cs, fromUser ? USER_CODE : SYSTEM_CODE, 0);
  writeWord(cpu, frame + FRAME.rip, lowHalf(cpu.rip), highHalf(cpu.rip));
  cpu.regs[SP] = lowHalf(frame);
  cpu.regs[SP + 1] = highHalf(frame);
}

/** User code cannot change IF: the attempt is ignored. */
export function restoreFlags(cpu: Cpu, flags: number): void {
  cpu.flags = cpu.user ? (flags & ~FLAG_BITS.IF) | (cpu.flags & FLAG_BITS.IF) : flags;
}

export function popInterruptFrame(cpu: Cpu): void {
  const regs = cpu.regs;
  const ripLow = readWord(cpu, FRAME.rip);
  const ripHigh = regs[HIGH];
  const cs = readWord(cpu, FRAME.cs) & 0xffff;
  const toUser = cs === USER_CODE;
  const canonical = (ripHigh << 16) >> 16 === ripHigh;
  // Checked before reading on: after a pop too many, the rest of the frame lies beyond the stack.
  if (!canonical || !(toUser || (cs === SYSTEM_CODE && !cpu.user))) throw new FaultSignal({ kind: 'bad-frame' });
  const flags = readWord(cpu, FRAME.flags);
  const rspLow = readWord(cpu, FRAME.rsp);
  const rspHigh = regs[HIGH];
  if ((readWord(cpu, FRAME.ss) & 0xffff) !== (toUser ? USER_DATA : 0)) throw new FaultSignal({ kind: 'bad-frame' });
  restoreFlags(cpu, flags);
  regs[SP] = rspLow;
  regs[SP + 1] = rspHigh;
  cpu.rip = joinAddress(ripHigh, ripLow);
  cpu.user = toUser;
}
