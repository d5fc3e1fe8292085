import type { Blame } from '../checks/draft';
import { overlaps } from '../common/bytes';
import type { Happening } from '../common/events';
import type { SourceLine } from '../common/findings';
import { RAX } from '../cpu/bus';
import { Author, type Code, type CodeLine } from '../kernel/code';
import { Site } from '../kernel/site';
import type { Simulation } from './simulation';

/** How far before a return its statement is looked for, one instruction at a time. */
const RETURN_WINDOW = 4000;
const ONLY_BRACES = /^[\s{};]*(\/\/.*)?$/;

/** The first line inside a hole, or the file's first if the student removed the markers. */
export function holeLine(code: Code, file: string, index: number): SourceLine {
  const known = Object.keys(code.sources).find((name) => name.toLowerCase() === file.toLowerCase()) ?? file;
  const hole = code.holesIn(known).at(index);
  return { file: known, line: hole ? Math.min(hole.open + 1, hole.close) : 1 };
}

/** Follows a replay to find the line that a finding should point at. */
export class BlameFinder {
  private trail: { at: CodeLine; step: number; functionStart: number | undefined }[] = [];
  /** For a call that ends in its stub, which may jump to given code to abort. */
  private inStub: Site | null = null;
  /** The low byte of `rax` as the C++ left it, and the line of the stub that has changed it since. */
  private result = 0;
  private spoiler: Site | null = null;
  private writer: Site | null = null;

  constructor(
    private readonly simulation: Simulation,
    private readonly blame: Blame | undefined,
    private readonly isAboutResult: boolean,
  ) {
    if (blame?.kind !== 'write') return;
    simulation.machine.watchWrites(blame.physical, (physical, size) => {
      if (simulation.machine.step >= blame.since && overlaps(physical, size, blame.physical, 1))
        this.writer = simulation.kernel.here();
    });
  }

  happened(what: Happening): void {
    const { blame, simulation } = this;
    const isItsProcess = blame?.kind === 'return' && simulation.kernel.scheduler.state.running === blame.process;
    if (what.kind === 'call' && isItsProcess && simulation.step < blame.step) [this.trail, this.inStub] = [[], null];
  }

  /** Called between steps. Returns the step by which it must be called again. */
  look(): number {
    const { blame, simulation } = this;
    const { step, kernel, machine } = simulation;
    if (blame?.kind !== 'return' || step >= blame.step) return Infinity;
    if (step < blame.step - RETURN_WINDOW) return blame.step - RETURN_WINDOW;
    const { rip } = machine.cpu;
    const at = kernel.scheduler.state.running === blame.process && rip > 0 ? kernel.code.lineAt(rip) : null;
    if (at && this.isAboutResult) this.followResult(at);
    if (at?.assembly && at.author === Author.Student) this.inStub = new Site(at, step, blame.process);
    if (at && !at.assembly && at.author >= Author.Skeleton) {
      this.trail.push({ at, step, functionStart: kernel.code.io.debug.functionAt(rip)?.start });
    }
    return step + 1;
  }

  get site(): Site | null {
    const { blame, trail } = this;
    if (blame?.kind !== 'return') return this.writer;
    if (this.spoiler) return this.spoiler;
    // Destructors run after the statement, and the shared epilogue belongs to the closing brace.
    const { sources } = this.simulation.kernel.code;
    const outermost = trail.at(-1)?.functionStart;
    const lines = sources[trail.at(-1)?.at.file ?? '']?.split('\n') ?? [];
    const last = trail.findLast(
      ({ at, functionStart }) => functionStart === outermost && !ONLY_BRACES.test(lines[at.line - 1] ?? ''),
    );
    return last ? new Site(last.at, last.step, blame.process) : this.inStub;
  }

  private followResult({ assembly, author }: CodeLine): void {
    const { machine, kernel } = this.simulation;
    const result = machine.cpu.get(RAX) & 0xff;
    const hasResult = kernel.scheduler.running?.calls[0]?.returns !== 'void';
    if (!assembly) this.result = result;
    if (!assembly || result === this.result) this.spoiler = null;
    else if (author === Author.Student && hasResult && this.trail.length > 0) this.spoiler ??= this.inStub;
  }
}
