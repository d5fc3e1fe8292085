import type { Address } from '../../common/address';
import type { SourceLine } from '../../common/findings';
import { ByteReader } from '../byte-reader';
import { Attribute, Tag, type Entry } from './entries';
import { TypeReader, type DataType } from './types';

/** In the order of their DWARF numbers. */
const REGISTERS = [
  'rax', 'rdx', 'rcx', 'rbx', 'rsi', 'rdi', 'rbp', 'rsp', 'r8', 'r9', 'r10', 'r11', 'r12', 'r13', 'r14', 'r15',
] as const;
const Op = { address: 0x03, dereference: 0x06, register: 0x50, registerOffset: 0x70, frameOffset: 0x91 };
const ALL_ONES = -1;

export type Location =
  | { kind: 'static'; address: Address }
  /** At `register + offset`, nearly always from `rbp`. If `indirect`, what is there is the variable's address. */
  | { kind: 'frame'; register: (typeof REGISTERS)[number]; offset: number; indirect: boolean }
  /** A constant that takes no memory. */
  | { kind: 'constant'; value: number };

export interface Variable {
  name: string;
  type: DataType;
  declaredAt: SourceLine | null;
  /** Null if the compiler does not say where it is. */
  location: Location | null;
}

export interface Scope {
  arguments: Variable[];
  /** Outermost block first, so a later one hides an earlier one of the same name. Static locals are among them. */
  locals: Variable[];
}

interface Sections {
  ranges: ByteReader;
  locations: ByteReader;
  /** File names, by the offset of the unit's line program. */
  files: Map<number, string[]>;
}

export class VariableReader {
  private readonly types = new TypeReader();

  constructor(private readonly sections: Sections) {}

  /** Variables outside functions, except those that the linker dropped. */
  globals(entries: Entry[]): Variable[] {
    return entries
      .filter((entry) => entry.tag === Tag.variable && (entry.parent?.tag === Tag.unit || entry.parent?.tag === Tag.namespace))
      .filter((entry) => entry.qualifiedName !== null)
      .map((entry) => this.variable(entry, entry.qualifiedName ?? '', null, 0))
      .filter(({ location }) => location !== null && !(location.kind === 'static' && location.address === 0));
  }

  scope(owner: Entry, address: Address): Scope {
    const scope: Scope = { arguments: [], locals: [] };
    const frameBase = owner.block(Attribute.frameBase)?.[0] ?? null;
    for (let block: Entry | undefined = owner; block; block = this.innerBlock(block, address)) {
      for (const entry of block.children) {
        const list = entry.tag === Tag.parameter ? scope.arguments : entry.tag === Tag.variable ? scope.locals : null;
        const { name, values } = entry.declaration;
        const madeUp = values.has(Attribute.artificial) && name !== 'this';
        if (list && name !== null && !madeUp) list.push(this.variable(entry, name, frameBase, address));
      }
    }
    return scope;
  }

  private innerBlock(outer: Entry, address: Address): Entry | undefined {
    return outer.children.find((entry) => entry.tag === Tag.block && this.covers(entry, address));
  }

  private covers(block: Entry, address: Address): boolean {
    const listOffset = block.number(Attribute.ranges);
    if (listOffset !== null) return seekRange(this.sections.ranges.at(listOffset), block, address, false);
    const start = block.number(Attribute.lowPc) ?? Infinity;
    return address >= start && address < start + (block.number(Attribute.highPc) ?? 0);
  }

  private variable(entry: Entry, name: string, frameBase: number | null, address: Address): Variable {
    const { declaration } = entry;
    const files = this.sections.files.get(declaration.unit.number(Attribute.lineProgram) ?? -1);
    const file = files?.[declaration.number(Attribute.file) ?? 0];
    const line = declaration.number(Attribute.line);
    const declaredAt = file && line ? { file, line } : null;
    return { name, type: this.types.typeOf(entry), declaredAt, location: this.locate(entry, frameBase, address) };
  }

  private locate(entry: Entry, frameBase: number | null, address: Address): Location | null {
    const value = entry.number(Attribute.constant);
    if (value !== null) return { kind: 'constant', value };
    const listOffset = entry.number(Attribute.location);
    if (listOffset === null) return decodeLocation(entry.block(Attribute.location), frameBase);
    const list = this.sections.locations.at(listOffset);
    return seekRange(list, entry, address, true) ? decodeLocation(list.take(list.u16()), frameBase) : null;
  }
}

/** Moves through a range or location list, to just after the range that holds `address`. */
function seekRange(list: ByteReader, owner: Entry, address: Address, hasExpressions: boolean): boolean {
  let base = owner.unit.number(Attribute.lowPc) ?? 0;
  for (;;) {
    const start = list.address();
    const end = list.address();
    if (start === 0 && end === 0) return false;
    if (start === ALL_ONES) base = end;
    else if (address >= base + start && address < base + end) return true;
    else if (hasExpressions) list.skip(list.u16());
  }
}

/** Knows the few expressions that unoptimised code uses. */
function decodeLocation(expression: Uint8Array | null, frameBase: number | null): Location | null {
  if (!expression?.length) return null;
  const reader = new ByteReader(expression, 'location');
  const op = reader.u8();
  if (op === Op.address) return { kind: 'static', address: reader.address() };
  const register = REGISTERS[op === Op.frameOffset ? (frameBase ?? 0) - Op.register : op - Op.registerOffset];
  if (!register) return null;
  const offset = reader.sleb();
  const indirect = !reader.done;
  if (indirect && (reader.u8() !== Op.dereference || !reader.done)) return null;
  return { kind: 'frame', register, offset, indirect };
}
