import type { Address } from '../common/address';
import type { SourceLine } from '../common/findings';
import { Attribute, readEntries, Tag, type Entry } from './dwarf/entries';
import { readLineTable } from './dwarf/lines';
import type { DataType } from './dwarf/types';
import { VariableReader, type Scope, type Variable } from './dwarf/variables';
import { readElf } from './elf';
import { ElfFile } from './elf-file';
import { plainName } from './mangling';

export type { DataType, Member } from './dwarf/types';
export type { Location, Scope, Variable } from './dwarf/variables';

export interface FunctionInfo {
  name: string;
  start: Address;
  /** The address after its last byte. */
  end: Address;
}

function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** The index of the last item that starts at or before `address`, or -1. */
function lastAtOrBefore(items: readonly { address: Address }[], address: Address): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** What a linked module says about its source. Each table is read on first use, so any method may throw an InputError. */
export class DebugInfo {
  private readonly file = lazy(() => new ElfFile(this.bytes));
  private readonly lines = lazy(() => readLineTable(this.file().section('.debug_line')));
  private readonly entries = lazy(() => readEntries(this.file()));
  private readonly functionEntries = lazy(() => new Map(
    this.entries().filter((entry) => entry.tag === Tag.function).map((entry) => [entry.number(Attribute.lowPc), entry]),
  ));
  private readonly variables = lazy(() => new VariableReader({
    ranges: this.file().section('.debug_ranges'),
    locations: this.file().section('.debug_loc'),
    files: this.lines().files,
  }));
  private readonly globalVariables = lazy(() => this.variables().globals(this.entries()));
  /** Global symbols last, so that they win wherever two share a name or an address. */
  private readonly symbols = lazy(() => this.file().symbols().sort((a, b) => Number(b.isLocal) - Number(a.isLocal)));
  private readonly addresses = lazy(() => new Map([
    ...this.symbols().map((symbol) => [plainName(symbol.name), symbol.address] as const),
    ...this.symbols().map((symbol) => [symbol.name, symbol.address] as const),
  ]));
  private readonly code = lazy(() => this.listCode());

  constructor(private readonly bytes: Uint8Array) {}

  /** Neighbouring instructions of one line share the object returned. */
  lineAt(address: Address): SourceLine | null {
    const { rows } = this.lines();
    return rows[lastAtOrBefore(rows, address)]?.at ?? null;
  }

  /** In assembly, the code from one label to the next. */
  functionAt(address: Address): FunctionInfo | null {
    const item = this.code()[lastAtOrBefore(this.code(), address)];
    return item && address < item.end ? item.info() : null;
  }

  /** Where the C++ function that holds `address` has its frame and arguments in place. Null in assembly. */
  bodyStart(address: Address): Address | null {
    const owner = this.functionAt(address);
    if (!owner) return null;
    const { rows } = this.lines();
    for (let index = Math.max(lastAtOrBefore(rows, owner.start), 0); rows[index]?.address < owner.end; index++) {
      if (rows[index].endsPrologue) return rows[index].address;
    }
    return null;
  }

  /** Takes a linker's name, or a C++ name without parameters such as `net` or `pci::next`. */
  symbolAddress(name: string): Address | null {
    return this.addresses().get(name) ?? null;
  }

  /** The innermost part of a global that holds `address`, such as `array_ce[1].buf`. */
  nameOf(address: Address): string | null {
    for (const { name, type, location } of this.globals()) {
      const offset = location?.kind === 'static' ? address - location.address : -1;
      if (offset >= 0 && offset < type.size) return name + pathWithin(type, offset);
    }
    const symbol = this.symbols().find((item) => address >= item.address && address < item.address + (item.size || 1));
    return symbol && !symbol.isFunction ? plainName(symbol.name) : null;
  }

  /** Of every file in the module; `declaredAt` tells the student's from the library's. */
  globals(): Variable[] {
    return this.globalVariables();
  }

  /** The variables of the blocks that hold `address`; null outside C++ functions. */
  scopeAt(address: Address): Scope | null {
    const owner = this.functionEntries().get(this.functionAt(address)?.start ?? NaN);
    return owner ? this.variables().scope(owner, address) : null;
  }

  private listCode(): { address: Address; end: Address; info: () => FunctionInfo }[] {
    const { segments } = readElf(this.bytes);
    const textEnd = Math.max(...segments.map((part) => (part.executable ? part.address + part.size : -Infinity)));
    const labels = this.symbols().filter((symbol) => symbol.isFunction).sort((a, b) => a.address - b.address || a.size - b.size);
    let sizedEnd = -Infinity;
    const starts = labels.filter((symbol, index) => {
      // A label inside a function of known size, as inline assembly makes, starts nothing.
      if (labels[index + 1]?.address === symbol.address || symbol.address < sizedEnd) return false;
      sizedEnd = symbol.address + symbol.size;
      return true;
    });
    return starts.map(({ name, address, size }, index) => {
      const end = size > 0 ? address + size : starts[index + 1]?.address ?? textEnd;
      const info = lazy(() => ({ name: readableName(name, () => this.functionEntries().get(address)), start: address, end }));
      return { address, end, info };
    });
  }
}

/** Most symbols spell their name out, which saves reading the whole tree of entries. */
function readableName(symbol: string, findEntry: () => Entry | undefined): string {
  const name = plainName(symbol);
  return name.startsWith('_Z') ? findEntry()?.qualifiedName ?? name : name;
}

function pathWithin(type: DataType, offset: number): string {
  if (type.kind === 'array' && type.element.size > 0) {
    return `[${Math.floor(offset / type.element.size)}]${pathWithin(type.element, offset % type.element.size)}`;
  }
  if (type.kind !== 'struct') return '';
  const member = type.members.find((item) => {
    const size = item.bits ? Math.ceil((item.bits.shift + item.bits.width) / 8) : item.type.size;
    const isEmptyBase = item.isBase && item.type.kind === 'struct' && item.type.members.length === 0;
    return !isEmptyBase && offset >= item.offset && offset < item.offset + size;
  });
  if (!member) return '';
  return (member.isBase || member.name === '' ? '' : `.${member.name}`) + pathWithin(member.type, offset - member.offset);
}
