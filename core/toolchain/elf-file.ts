import type { Address } from '../common/address';
import { ByteReader, damaged } from './byte-reader';

const IDENTITY = [0x7f, 0x45, 0x4c, 0x46, 2, 1];
const MACHINE_X86_64 = 62;
const SECTION_HEADER_SIZE = 64;
const SYMBOL_INFO_OFFSET = 4;
const SECTION_SYMBOLS = 2;
const SECTION_NO_BITS = 8;
const SECTION_EXECUTABLE = 4;
const BINDING_LOCAL = 0;
const BINDING_GLOBAL = 1;
const BINDING_WEAK = 2;
const TYPE_OBJECT = 1;
const TYPE_FUNCTION = 2;
/** Names may overlap in their table, so a small file could otherwise spell out gigabytes of them. */
const NAME_BYTES_PER_FILE_BYTE = 16;

interface Section {
  name: string;
  type: number;
  executable: boolean;
  link: number;
  bytes: Uint8Array;
}

export interface DefinedSymbol {
  name: string;
  address: Address;
  size: number;
  /** True for assembly labels in code too. */
  isFunction: boolean;
  isLocal: boolean;
  /** Where its record starts in the symbol table. */
  record: number;
}

/** The parts of a 64-bit ELF file that objects and linked modules have in common. */
export class ElfFile {
  readonly entry: Address;
  readonly segmentTable: { offset: number; count: number };
  private readonly sections: Section[];
  private nameBudget: number;

  constructor(bytes: Uint8Array) {
    const header = new ByteReader(bytes, 'ELF header');
    if (IDENTITY.some((byte) => header.u8() !== byte) || header.at(18).u16() !== MACHINE_X86_64) throw damaged('not x86-64 ELF');
    this.nameBudget = bytes.length * NAME_BYTES_PER_FILE_BYTE;
    this.entry = header.at(24).address();
    this.segmentTable = { offset: header.at(32).u64(), count: header.at(56).u16() };
    this.sections = this.readSections(bytes, header.at(40).u64(), header.at(60).u16(), header.at(62).u16());
  }

  /** An absent section reads as empty. */
  section(name: string): ByteReader {
    return new ByteReader(this.sections.find((section) => section.name === name)?.bytes ?? new Uint8Array(), name);
  }

  symbols(): DefinedSymbol[] {
    const table = this.symbolTable();
    if (!table) return [];
    const names = new ByteReader(this.sections[table.link]?.bytes ?? new Uint8Array(), 'symbol names');
    const reader = new ByteReader(table.bytes, 'symbol table');
    const symbols: DefinedSymbol[] = [];
    while (!reader.done) {
      const record = reader.position;
      const nameOffset = reader.u32();
      const info = reader.u8();
      reader.skip(1);
      const section = reader.u16();
      const address = reader.address();
      const size = reader.u64();
      const type = info & 0xf;
      if (section === 0 || nameOffset === 0 || type > TYPE_FUNCTION) continue;
      const isFunction = type !== TYPE_OBJECT && (this.sections[section]?.executable ?? false);
      const isLocal = info >> 4 === BINDING_LOCAL;
      symbols.push({ name: this.name(names, nameOffset), address, size, isFunction, isLocal, record });
    }
    return symbols;
  }

  /** Changes the file in place, so that the linker prefers any other definition of its symbols. */
  weakenDefinitions(): void {
    const table = this.symbolTable()?.bytes ?? new Uint8Array();
    for (const { record } of this.symbols()) {
      const info = table[record + SYMBOL_INFO_OFFSET];
      if (info >> 4 === BINDING_GLOBAL) table[record + SYMBOL_INFO_OFFSET] = (BINDING_WEAK << 4) | (info & 0xf);
    }
  }

  private symbolTable(): Section | undefined {
    return this.sections.find((section) => section.type === SECTION_SYMBOLS);
  }

  private name(table: ByteReader, offset: number): string {
    table.position = offset;
    const name = table.string();
    this.nameBudget -= name.length;
    if (this.nameBudget < 0) throw damaged('name table');
    return name;
  }

  private readSections(bytes: Uint8Array, tableOffset: number, count: number, namesIndex: number): Section[] {
    const file = new ByteReader(bytes, 'section table');
    const headers = Array.from({ length: count }, (_, index) => {
      const header = file.at(tableOffset + index * SECTION_HEADER_SIZE);
      const nameOffset = header.u32();
      const type = header.u32();
      const executable = (header.u32() & SECTION_EXECUTABLE) !== 0;
      header.skip(12);
      const content = file.at(header.u64());
      const size = header.u64();
      const stored = type === SECTION_NO_BITS ? new Uint8Array() : content.take(size);
      return { nameOffset, type, executable, link: header.u32(), bytes: stored };
    });
    const names = new ByteReader(headers[namesIndex]?.bytes ?? new Uint8Array(), 'section names');
    return headers.map(({ nameOffset, ...section }) => ({ ...section, name: this.name(names, nameOffset) }));
  }
}
