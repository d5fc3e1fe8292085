import type { Address } from '../common/address';
import type { VirtualMemory } from '../machine/virtual-memory';
import { Author, type Code, type CodeLine } from './code';

const MAX_FRAMES = 24;
const PUSH_RBP = 0x55;
const MOVE_RSP_TO_RBP = [0x48, 0x89, 0xe5];
const RET = 0xc3;

/** Who did something, when, and at which line. A class, so that snapshots share it. */
export class Site {
  constructor(
    readonly at: CodeLine | null,
    readonly step: number,
    readonly process: number,
  ) {}
}

export interface StackPosition {
  pc: Address;
  rsp: Address;
  rbp: Address;
  space: number;
}

/** A stub only forwards, so any C++ that it called says more than its `call` does. */
function interest(line: CodeLine, innermost: boolean): number {
  return line.assembly && !innermost && line.author >= Author.Skeleton ? Author.Skeleton - 0.5 : line.author;
}

/** The line to blame for what a process is doing: the innermost of the student's on its stack, within the same module. */
export function blameLine(code: Code, memory: VirtualMemory, { pc, rsp, rbp, space }: StackPosition): CodeLine | null {
  let best = code.lineAt(pc);
  let bestInterest = best ? interest(best, true) : -1;
  if (bestInterest === Author.Student) return best;
  // Assembly routines keep no frame, nor has a function in its first two instructions or its last.
  const opcode = memory.byte(pc, space);
  const framePushed =
    opcode === MOVE_RSP_TO_RBP[0] &&
    memory.byte(pc + 1, space) === MOVE_RSP_TO_RBP[1] &&
    memory.byte(pc + 2, space) === MOVE_RSP_TO_RBP[2];
  let frameless = best === null || best.assembly || opcode === PUSH_RBP || opcode === RET || framePushed;
  let frame: Address | null = rbp;
  for (let depth = 0; depth < MAX_FRAMES && frame !== null && bestInterest < Author.Student; depth++) {
    const returnAddress = memory.quad(frameless ? rsp + (framePushed ? 8 : 0) : frame + 8, space);
    const line = returnAddress !== null && returnAddress < 0 === pc < 0 ? code.lineAt(returnAddress - 1) : null;
    if (!frameless) {
      if (!line) break;
      frame = memory.quad(frame, space);
    }
    frameless = false;
    if (line && interest(line, false) > bestInterest) {
      best = line;
      bestInterest = interest(line, false);
    }
  }
  return best;
}
