import { ByteReader, damaged } from '../byte-reader';
import type { ElfFile } from '../elf-file';

export const Tag = {
  array: 0x01, class: 0x02, enumeration: 0x04, parameter: 0x05, block: 0x0b, member: 0x0d, pointer: 0x0f, reference: 0x10,
  unit: 0x11, struct: 0x13, subroutine: 0x15, typedef: 0x16, union: 0x17, inheritance: 0x1c, inlined: 0x1d, subrange: 0x21,
  base: 0x24, const: 0x26, enumerator: 0x28, function: 0x2e, variable: 0x34, volatile: 0x35, restrict: 0x37, namespace: 0x39,
  rvalueReference: 0x42, atomic: 0x47,
} as const;

export const Attribute = {
  location: 0x02, name: 0x03, byteSize: 0x0b, bitOffset: 0x0c, bitSize: 0x0d, lineProgram: 0x10, lowPc: 0x11, highPc: 0x12,
  constant: 0x1c, abstractOrigin: 0x31, artificial: 0x34, count: 0x37, memberOffset: 0x38, file: 0x3a, line: 0x3b,
  declaration: 0x3c, encoding: 0x3e, frameBase: 0x40, specification: 0x47, type: 0x49, ranges: 0x55, dataBitOffset: 0x6b,
} as const;

const SCOPES = new Set<number>([Tag.namespace, Tag.struct, Tag.class, Tag.union]);
const FORM_STRING_OFFSET = 0x0e;
const FIRST_REFERENCE_FORM = 0x11;
const LAST_REFERENCE_FORM = 0x15;
const MAX_DEPTH = 300;
const MAX_ATTRIBUTES = 64;
const MAX_ORIGINS = 4;
const MAX_NAME_LENGTH = 500;

type Value = number | string | Uint8Array | { entryOffset: number };

interface Abbreviation {
  tag: number;
  hasChildren: boolean;
  attributes: { name: number; form: number }[];
}

interface Sections {
  strings: ByteReader;
  byOffset: Map<number, Entry>;
}

/** One node of the `.debug_info` tree. Attributes of the wrong kind read as absent. */
export class Entry {
  readonly children: Entry[] = [];
  readonly values = new Map<number, Value>();
  /** Names are decoded only when asked for. */
  nameOffset: number | null = null;

  constructor(readonly tag: number, readonly parent: Entry | null, private readonly sections: Sections) {}

  get unit(): Entry {
    return this.parent?.unit ?? this;
  }

  /** A definition leaves its name and type to the declaration that it completes. */
  get declaration(): Entry {
    let declaration = this.origin() ?? this;
    for (let step = 0; step < MAX_ORIGINS; step++) declaration = declaration.origin() ?? declaration;
    return declaration;
  }

  get name(): string | null {
    const value = this.nameOffset === null ? this.values.get(Attribute.name) : this.sections.strings.at(this.nameOffset).string();
    return typeof value === 'string' ? value.slice(0, MAX_NAME_LENGTH) : null;
  }

  /** With the namespaces and classes around it. */
  get qualifiedName(): string | null {
    let name = this.declaration.name;
    for (let scope = this.declaration.parent; name !== null && scope && SCOPES.has(scope.tag); scope = scope.parent) {
      if (scope.name !== null && name.length < MAX_NAME_LENGTH) name = `${scope.name}::${name}`;
    }
    return name;
  }

  number(attribute: number): number | null {
    const value = this.values.get(attribute);
    return typeof value === 'number' ? value : null;
  }

  block(attribute: number): Uint8Array | null {
    const value = this.values.get(attribute);
    return value instanceof Uint8Array ? value : null;
  }

  reference(attribute: number): Entry | null {
    const value = this.values.get(attribute);
    return typeof value === 'object' && 'entryOffset' in value ? this.sections.byOffset.get(value.entryOffset) ?? null : null;
  }

  private origin(): Entry | null {
    return this.reference(Attribute.specification) ?? this.reference(Attribute.abstractOrigin);
  }
}

/** Every entry of `.debug_info` (versions 2 to 4), parents before their children. */
export function readEntries(file: ElfFile): Entry[] {
  const info = file.section('.debug_info');
  const tables = readAbbreviations(file.section('.debug_abbrev'));
  const sections: Sections = { strings: file.section('.debug_str'), byOffset: new Map() };
  while (!info.done) {
    const start = info.position;
    const unit = new ByteReader(info.take(info.at(start).u32() + 4), '.debug_info', 4);
    const version = unit.u16();
    const table = tables.get(unit.u32());
    if (version < 2 || version > 4 || !table || unit.u8() !== 8) throw damaged('.debug_info');
    readUnit(unit, start, table, sections);
  }
  return [...sections.byOffset.values()];
}

function readUnit(unit: ByteReader, start: number, table: Map<number, Abbreviation>, sections: Sections): void {
  const parents: Entry[] = [];
  while (!unit.done) {
    const offset = start + unit.position;
    const code = unit.uleb();
    if (code === 0) {
      parents.pop();
      continue;
    }
    const abbreviation = table.get(code);
    if (!abbreviation || parents.length > MAX_DEPTH) throw damaged('.debug_info');
    const entry = new Entry(abbreviation.tag, parents.at(-1) ?? null, sections);
    for (const { name, form } of abbreviation.attributes) {
      const value = readValue(unit, form);
      const isReference = form >= FIRST_REFERENCE_FORM && form <= LAST_REFERENCE_FORM;
      if (name === Attribute.name && form === FORM_STRING_OFFSET) entry.nameOffset = Number(value);
      else entry.values.set(name, isReference ? { entryOffset: start + Number(value) } : value);
    }
    entry.parent?.children.push(entry);
    sections.byOffset.set(offset, entry);
    if (abbreviation.hasChildren) parents.push(entry);
  }
}

function readAbbreviations(section: ByteReader): Map<number, Map<number, Abbreviation>> {
  const tables = new Map<number, Map<number, Abbreviation>>();
  while (!section.done) {
    const table = new Map<number, Abbreviation>();
    tables.set(section.position, table);
    for (let code = section.uleb(); code !== 0; code = section.uleb()) {
      const abbreviation: Abbreviation = { tag: section.uleb(), hasChildren: section.u8() !== 0, attributes: [] };
      for (let name = section.uleb(), form = section.uleb(); name !== 0; name = section.uleb(), form = section.uleb()) {
        if (abbreviation.attributes.push({ name, form }) > MAX_ATTRIBUTES) throw damaged('.debug_abbrev');
      }
      table.set(code, abbreviation);
    }
  }
  return tables;
}

/** The cases are the DW_FORM codes of DWARF 4. */
function readValue(reader: ByteReader, form: number): Value {
  switch (form) {
    case 0x01: return reader.address();
    case 0x03: return reader.take(reader.u16());
    case 0x04: return reader.take(reader.u32());
    case 0x05: case 0x12: return reader.u16();
    case 0x06: case 0x0e: case 0x10: case 0x13: case 0x17: return reader.u32();
    case 0x07: case 0x14: case 0x20: return reader.u64();
    case 0x08: return reader.string();
    case 0x09: case 0x18: return reader.take(reader.uleb());
    case 0x0a: return reader.take(reader.u8());
    case 0x0b: case 0x0c: case 0x11: return reader.u8();
    case 0x0d: return reader.sleb();
    case 0x0f: case 0x15: return reader.uleb();
    case 0x19: return 1;
    default: throw damaged('.debug_info');
  }
}
