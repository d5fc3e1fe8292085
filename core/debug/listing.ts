import type { Address } from '../common/address';
import type { SourceLine } from '../common/findings';
import { disassemble, type Disassembled } from '../cpu/disassemble';
import { MAX_INSTRUCTION_BYTES } from '../cpu/iced';
import { Author, type Code, type LoadedModule } from '../kernel/code';
import type { FunctionInfo } from '../toolchain/debug-info';

const CALL_LENGTHS = [5, 2, 3, 4, 6, 7, 8];
const INT_LENGTH = 2;

/** A copy without the engine's own fields, or null for a line of the guest library, which the debugger never shows. */
export function shownLine(line: (SourceLine & { author: number }) | null): SourceLine | null {
  return line && line.author !== Author.Library ? { file: line.file, line: line.line } : null;
}

/** What the debugger knows of the code without running it. */
export class Listing {
  private readonly instructions = new Map<Address, Disassembled>();
  private statementCache: Map<Address, SourceLine> | null = null;

  constructor(readonly code: Code) {}

  lineAt(address: Address): SourceLine | null {
    return shownLine(this.code.lineAt(address));
  }

  functionAt(address: Address): FunctionInfo | null {
    return this.code.isCode(address) ? this.code.moduleAt(address).debug.functionAt(address) : null;
  }

  /** Null outside the code. */
  instructionAt(address: Address): Disassembled | null {
    const known = this.instructions.get(address);
    if (known) return known;
    const { segments } = this.code.moduleAt(address).image;
    const segment = segments.find((part) => address >= part.address && address < part.address + part.bytes.length);
    if (!segment?.executable) return null;
    const offset = address - segment.address;
    const instruction = disassemble(segment.bytes.subarray(offset, offset + MAX_INSTRUCTION_BYTES), address);
    this.instructions.set(address, instruction);
    return instruction;
  }

  /** Whether a `call` could have pushed this address. */
  followsCall(address: Address): boolean {
    return CALL_LENGTHS.some((length) => {
      const instruction = this.instructionAt(address - length);
      return instruction?.nesting === 1 && instruction.length === length;
    });
  }

  /** Whether this is a `call`, a `ret` or an `int`, or where one of them comes back to. */
  bordersCall(address: Address): boolean {
    const entersGate = (at: Address): boolean => this.instructionAt(at)?.text.startsWith('int ') ?? false;
    const nests = this.instructionAt(address)?.nesting !== 0;
    return nests || this.followsCall(address) || entersGate(address) || entersGate(address - INT_LENGTH);
  }

  /** The function or global at an address, as in `c_send+18` or `net.s[1].len`. */
  nameAt(address: Address): string | null {
    const owner = this.functionAt(address);
    if (!owner) return this.code.moduleAt(address).debug.nameOf(address);
    return address === owner.start ? owner.name : `${owner.name}+${address - owner.start}`;
  }

  /** Where stepping stops: wherever the code of a shown line begins, and in a function only after its prologue. */
  get statements(): ReadonlyMap<Address, SourceLine> {
    this.statementCache ??= new Map([...this.statementsIn(this.code.io), ...this.statementsIn(this.code.user)]);
    return this.statementCache;
  }

  /** The addresses that breakpoints stand for. One on a line without code moves to the next line that has some. */
  bind(breakpoints: readonly SourceLine[]): Set<Address> {
    const addresses = new Set<Address>();
    for (const { file, line } of breakpoints) {
      const later = [...this.statements].filter(([, at]) => at.file === file && at.line >= line);
      const first = later.reduce((least, [, at]) => Math.min(least, at.line), Infinity);
      for (const [address, at] of later) if (at.line === first) addresses.add(address);
    }
    return addresses;
  }

  private *statementsIn({ image, debug }: LoadedModule): Generator<[Address, SourceLine]> {
    for (const segment of image.segments.filter((part) => part.executable)) {
      let previousLine: SourceLine | null = null;
      let previousOwner: FunctionInfo | null = null;
      for (let address = segment.address; address < segment.address + segment.bytes.length; address++) {
        const line = debug.lineAt(address);
        const owner = debug.functionAt(address);
        if (line === previousLine && owner === previousOwner) continue;
        previousLine = line;
        previousOwner = owner;
        const start = Math.max(address, debug.bodyStart(address) ?? address);
        const at = this.lineAt(start);
        if (at) yield [start, at];
      }
    }
  }
}
