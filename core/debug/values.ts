import { type Address, hex } from '../common/address';
import type { DataType, Member } from '../toolchain/debug-info';

/** Shown for what cannot be read. It needs no translation. */
const UNKNOWN = '?';
const MAX_STRING = 120;
const MAX_SUMMARY = 100;
const MAX_SUMMARY_DEPTH = 2;
/** A longer array is split into ranges. */
const MAX_CHILDREN = 100;
/** From here up, a number is likelier to be an address, a port or a mask than a count. */
const SMALLEST_SHOWN_IN_HEX = 4096n;
const ESCAPES: Record<string, string> = { '\0': '\\0', '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\' };

/** The guest as one process sees it. */
export interface GuestView {
  read(address: Address, length: number): Uint8Array | null;
  /** The bytes from `address` to the end of its heap block, or 0 if it is in none. */
  roomInBlock(address: Address): number;
  nameAt(address: Address): string | null;
}

/** A variable, or a part of one. */
export interface Value {
  name: string;
  type: DataType;
  /** Null for a constant, and for a variable that is nowhere at present. */
  address: Address | null;
  constant?: number;
  bits?: Member['bits'];
  /** For a range of an array, the index of its first element. */
  firstIndex?: number;
}

function quote(bytes: Uint8Array, mark: string): string {
  const escape = (character: string): string =>
    character === mark ? `\\${mark}` : (ESCAPES[character] ?? `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
  const characters = [...String.fromCharCode(...bytes)];
  return mark + characters.map((item) => (item < ' ' || item > '~' || item === mark || item === '\\' ? escape(item) : item)).join('') + mark;
}

function isCharacter(type: DataType): boolean {
  return type.kind === 'integer' && type.isCharacter;
}

export function sizeOf({ type, bits }: Value): number {
  return bits ? Math.ceil((bits.shift + bits.width) / 8) : type.size;
}

/** Reads values out of guest memory and puts them into words. */
export class ValueReader {
  constructor(private readonly guest: GuestView) {}

  /** A reference stands for what it refers to, under its own name and type name. */
  resolve(value: Value): Value {
    const { name, type } = value;
    if (type.kind !== 'pointer' || !type.isReference) return value;
    return { name, type: { ...type.target(), name: type.name }, address: this.pointerIn(value) };
  }

  describe(value: Value, depth = 0): string {
    const { type, address } = value;
    if (type.kind === 'struct' || type.kind === 'array') {
      if (address === null || !this.guest.read(address, 1)) return UNKNOWN;
      if (type.kind === 'array' && isCharacter(type.element)) return this.stringAt(address, this.countOf(value) || Infinity) ?? UNKNOWN;
      return depth < MAX_SUMMARY_DEPTH ? this.summarize(value, depth) : '{…}';
    }
    const number = this.numberIn(value);
    if (number === null) return UNKNOWN;
    switch (type.kind) {
      case 'boolean':
        return number > 1n ? `true (${number})` : String(number === 1n);
      case 'enum':
        return type.values.find((item) => BigInt(item.value) === number)?.name ?? String(number);
      case 'pointer':
        return depth > 0 || number === 0n ? hex(Number(BigInt.asIntN(64, number))) : this.describePointer(number, type.target());
      case 'integer':
        if (type.isCharacter) return `${number} ${quote(Uint8Array.of(Number(number)), "'")}`;
        if (number < SMALLEST_SHOWN_IN_HEX) return String(number);
        return depth > 0 ? `0x${number.toString(16)}` : `${number} (0x${number.toString(16)})`;
      default:
        return `0x${number.toString(16)}`;
    }
  }

  children(value: Value): Value[] {
    const { name, type, address } = value;
    if (address === null) return [];
    if (type.kind === 'struct') return this.members(type.members, address);
    if (type.kind === 'array') return this.elements(type.element, address, this.countOf(value), value.firstIndex ?? 0);
    if (type.kind !== 'pointer') return [];
    const target = type.target();
    const pointer = this.pointerIn(value);
    if (pointer === null || target.size === 0 || target.kind === 'opaque' || !this.guest.read(pointer, 1)) return [];
    if (target.kind === 'struct') return this.members(target.members, pointer);
    const count = Math.floor(this.guest.roomInBlock(pointer) / target.size);
    return count > 1 ? this.elements(target, pointer, count, 0) : [{ name: `*${name}`, type: target, address: pointer }];
  }

  private numberIn(value: Value): bigint | null {
    const { type, address, constant, bits } = value;
    const size = sizeOf(value);
    const bytes = address === null || size === 0 || size > 16 ? null : this.guest.read(address, size);
    const stored = bytes?.reduceRight((higher, byte) => (higher << 8n) | BigInt(byte), 0n);
    const raw = constant === undefined ? stored : BigInt(constant);
    if (raw === undefined) return null;
    const signed = (type.kind === 'integer' || type.kind === 'enum') && type.signed;
    return (signed ? BigInt.asIntN : BigInt.asUintN)(bits?.width ?? size * 8, raw >> BigInt(bits?.shift ?? 0));
  }

  private pointerIn(value: Value): Address | null {
    const number = this.numberIn(value);
    return number === null ? null : Number(BigInt.asIntN(64, number));
  }

  private describePointer(number: bigint, target: DataType): string {
    const address = Number(BigInt.asIntN(64, number));
    const string = isCharacter(target) ? this.stringAt(address, this.guest.roomInBlock(address) || Infinity) : null;
    const name = string === null ? this.guest.nameAt(address) : null;
    return [`0x${number.toString(16)}`, string, name && `<${name}>`].filter(Boolean).join(' ');
  }

  /** Up to the terminator or `capacity`; null if nothing is mapped there. */
  private stringAt(address: Address, capacity: number): string | null {
    const bytes: number[] = [];
    while (bytes.length < capacity) {
      const byte = this.guest.read(address + bytes.length, 1)?.[0];
      if (byte === undefined && bytes.length === 0) return null;
      if (!byte) break;
      if (bytes.length === MAX_STRING) return `${quote(Uint8Array.from(bytes), '"')}…`;
      bytes.push(byte);
    }
    return quote(Uint8Array.from(bytes), '"');
  }

  private summarize(value: Value, depth: number): string {
    const { type, address } = value;
    const isArray = type.kind === 'array' && address !== null;
    const count = Math.min(this.countOf(value), MAX_CHILDREN);
    const parts = isArray ? this.elements(type.element, address, count, 0) : this.children(value);
    let summary = '';
    for (const part of parts) {
      const piece = (isArray ? '' : `${part.name} = `) + this.describe(part, depth + 1);
      if (summary !== '' && summary.length + piece.length > MAX_SUMMARY) return `{${summary}, …}`;
      summary += summary === '' ? piece : `, ${piece}`;
    }
    return `{${summary}}`;
  }

  /** A flexible array takes the rest of its heap block. */
  private countOf({ type, address }: Value): number {
    if (type.kind !== 'array' || address === null || type.element.size === 0) return 0;
    return type.count || Math.floor(this.guest.roomInBlock(address) / type.element.size);
  }

  /** The members of an anonymous struct or union are listed as those of its owner, as they are used. */
  private members(members: Member[], base: Address): Value[] {
    return members.flatMap(({ name, type, offset, bits }) =>
      name === '' && type.kind === 'struct' ? this.members(type.members, base + offset) : [{ name, type, address: base + offset, bits }],
    );
  }

  private elements(element: DataType, start: Address, count: number, firstIndex: number): Value[] {
    let span = 1;
    while (count > span * MAX_CHILDREN) span *= MAX_CHILDREN;
    return Array.from({ length: Math.ceil(count / span) }, (_, position): Value => {
      const first = firstIndex + position * span;
      const address = start + position * span * element.size;
      if (span === 1) return { name: `[${first}]`, type: element, address };
      const length = Math.min(span, count - position * span);
      const type: DataType = { kind: 'array', name: `${element.name}[${length}]`, size: length * element.size, element, count: length };
      return { name: `[${first}…${first + length - 1}]`, type, address, firstIndex: first };
    });
  }
}
