import type { Address } from '../common/address';
import type { VirtualMemory } from '../machine/virtual-memory';
import { Author, type Code, type CodeLine } from './code';

const MAX_FRAMES = 24;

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
  // Assembly routines keep no frame: their return address is on top of the stack.
  let frameless = best === null || best.assembly;
  let frame: Address | null = rbp;
  for (let depth = 0; depth < MAX_FRAMES && frame !== null && bestInterest < Author.Student; depth++) {
    const returnAddress = memory.quad(frameless ? rsp : frame + 8, space);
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
