import { damaged } from '../byte-reader';
import { Attribute, Tag, type Entry } from './entries';

export interface Member {
  /** For a base class, its name; empty for an anonymous struct or union. */
  name: string;
  type: DataType;
  /** Bytes from the start of the struct. */
  offset: number;
  /** For a bit field: it starts `shift` bits above the lowest bit of the byte at `offset`. */
  bits: { shift: number; width: number } | null;
  isBase: boolean;
}

/** `name` is as the source spells it, typedefs and qualifiers included. The rest describes the type beneath them. */
export type DataType = { name: string; size: number } & (
  | { kind: 'integer'; signed: boolean; isCharacter: boolean }
  | { kind: 'boolean' }
  | { kind: 'enum'; signed: boolean; values: { name: string; value: number }[] }
  /** References too. `target` is a function because types can refer to themselves. */
  | { kind: 'pointer'; isReference: boolean; target: () => DataType }
  /** `count` is null for a flexible or variable-length array. */
  | { kind: 'array'; element: DataType; count: number | null }
  /** Classes and unions too. */
  | { kind: 'struct'; members: Member[] }
  /** `void`, functions, floats, and structs that are only declared. */
  | { kind: 'opaque' }
);

const Encoding = { boolean: 2, float: 4, signed: 5, signedCharacter: 6 };
const VOID: DataType = { kind: 'opaque', name: 'void', size: 0 };
const POINTER_SIZE = 8;
const MAX_DEPTH = 200;
const QUALIFIERS = new Map<number, string>([
  [Tag.const, 'const'], [Tag.volatile, 'volatile'], [Tag.restrict, '__restrict'], [Tag.atomic, '_Atomic'],
]);
const POINTERS = new Map<number, string>([[Tag.pointer, '*'], [Tag.reference, '&'], [Tag.rvalueReference, '&&']]);

export class TypeReader {
  private readonly known = new Map<Entry, DataType>();

  /** The type of a variable, member or parameter. */
  typeOf(owner: Entry, depth = 0): DataType {
    const entry = owner.reference(Attribute.type) ?? owner.declaration.reference(Attribute.type);
    if (!entry) return VOID;
    if (depth > MAX_DEPTH) throw damaged('a type contains itself');
    const type = this.known.get(entry) ?? this.read(entry, depth + 1);
    this.known.set(entry, type);
    return type;
  }

  private read(entry: Entry, depth: number): DataType {
    const name = nameOf(entry, depth);
    const size = entry.number(Attribute.byteSize) ?? 0;
    if (entry.tag === Tag.typedef || QUALIFIERS.has(entry.tag)) return { ...this.typeOf(entry, depth), name };
    if (POINTERS.has(entry.tag)) {
      const isReference = entry.tag !== Tag.pointer;
      return { kind: 'pointer', name, size: POINTER_SIZE, isReference, target: () => this.typeOf(entry) };
    }
    if (entry.tag === Tag.base) return baseType(name, size, entry.number(Attribute.encoding));
    if (entry.tag === Tag.array) return { ...this.array(entry, depth), name };
    if (entry.tag === Tag.enumeration) {
      const beneath = this.typeOf(entry, depth);
      const values = entry.children.map((child) => ({ name: child.name ?? '', value: child.number(Attribute.constant) ?? 0 }));
      return { kind: 'enum', name, size, signed: beneath.kind === 'integer' && beneath.signed, values };
    }
    const isStruct = entry.tag === Tag.struct || entry.tag === Tag.class || entry.tag === Tag.union;
    if (!isStruct || entry.values.has(Attribute.declaration)) return { kind: 'opaque', name, size };
    const stored = entry.children.filter((child) => child.tag === Tag.member || child.tag === Tag.inheritance);
    const members = stored.filter((child) => !child.values.has(Attribute.declaration) && !child.block(Attribute.memberOffset));
    return { kind: 'struct', name, size, members: members.map((child) => this.member(child, depth)) };
  }

  private array(entry: Entry, depth: number): DataType {
    const innermost = this.typeOf(entry, depth);
    const counts = dimensionsOf(entry);
    return counts.reduceRight((element, count, index): DataType => {
      const name = innermost.name + brackets(counts.slice(index));
      return { kind: 'array', name, size: element.size * (count ?? 0), element, count };
    }, innermost);
  }

  private member(entry: Entry, depth: number): Member {
    const type = this.typeOf(entry, depth);
    const isBase = entry.tag === Tag.inheritance;
    const name = isBase ? type.name : entry.name ?? '';
    const offset = entry.number(Attribute.memberOffset) ?? 0;
    const width = entry.number(Attribute.bitSize);
    if (width === null) return { name, type, offset, bits: null, isBase };
    // The older attribute counts from the top bit of the storage unit.
    const unitEnd = (offset + (entry.number(Attribute.byteSize) ?? type.size)) * 8;
    const first = entry.number(Attribute.dataBitOffset) ?? unitEnd - (entry.number(Attribute.bitOffset) ?? 0) - width;
    return { name, type, offset: Math.floor(first / 8), bits: { shift: first & 7, width }, isBase };
  }
}

function baseType(name: string, size: number, encoding: number | null): DataType {
  if (encoding === Encoding.boolean) return { kind: 'boolean', name, size };
  if (encoding === Encoding.float) return { kind: 'opaque', name, size };
  const signed = encoding === Encoding.signed || encoding === Encoding.signedCharacter;
  return { kind: 'integer', name, size, signed, isCharacter: name === 'char' };
}

function dimensionsOf(array: Entry): (number | null)[] {
  const ranges = array.children.filter((child) => child.tag === Tag.subrange).slice(0, 16);
  return ranges.map((range) => range.number(Attribute.count));
}

function brackets(counts: (number | null)[]): string {
  return counts.map((count) => `[${count ?? ''}]`).join('');
}

function nameOf(entry: Entry | null, depth: number): string {
  if (!entry) return 'void';
  if (depth > MAX_DEPTH) throw damaged('a type contains itself');
  const inner = entry.reference(Attribute.type);
  const qualifier = QUALIFIERS.get(entry.tag);
  if (qualifier && inner && POINTERS.has(inner.tag)) return `${nameOf(inner, depth + 1)} ${qualifier}`;
  if (qualifier) return `${qualifier} ${nameOf(inner, depth + 1)}`;
  if (POINTERS.has(entry.tag)) return nameOf(inner, depth + 1) + POINTERS.get(entry.tag);
  if (entry.tag === Tag.array) return nameOf(inner, depth + 1) + brackets(dimensionsOf(entry));
  if (entry.tag === Tag.subroutine) return `${nameOf(inner, depth + 1)}(...)`;
  return entry.qualifiedName ?? '{...}';
}
