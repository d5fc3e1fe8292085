import type { Address } from '../common/address';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import { ByteReader, damaged } from './byte-reader';
import { ElfFile } from './elf-file';
import { LIMITS, mebibytes } from './limits';

const SEGMENT_HEADER_SIZE = 56;
const MAX_SEGMENTS = 16;
const LOADABLE = 1;
const EXECUTABLE = 1;
const WRITABLE = 2;
const CANONICAL_LIMIT = 2 ** 47;

export interface ElfSegment {
  address: Address;
  /** A view into the file. Zeros follow it, up to `size`. */
  bytes: Uint8Array;
  size: number;
  writable: boolean;
  executable: boolean;
}

export interface ElfSymbol {
  /** As the linker knows it, so C++ names are mangled. */
  name: string;
  address: Address;
  size: number;
  /** True for assembly labels in code too. */
  isFunction: boolean;
}

export interface ElfImage {
  entry: Address;
  /** In ascending order, and none is empty. */
  segments: ElfSegment[];
  symbols: ElfSymbol[];
}

export function readElf(bytes: Uint8Array): ElfImage {
  const file = new ElfFile(bytes);
  const symbols = file.symbols().map(({ name, address, size, isFunction }) => ({ name, address, size, isFunction }));
  return { entry: file.entry, segments: readSegments(bytes, file.segmentTable), symbols };
}

function readSegments(bytes: Uint8Array, table: ElfFile['segmentTable']): ElfSegment[] {
  if (table.count > MAX_SEGMENTS) throw damaged('segment table');
  const file = new ByteReader(bytes, 'segment table');
  const segments: ElfSegment[] = [];
  let end = -CANONICAL_LIMIT;
  for (let index = 0; index < table.count; index++) {
    const header = file.at(table.offset + index * SEGMENT_HEADER_SIZE);
    if (header.u32() !== LOADABLE) continue;
    const flags = header.u32();
    const content = file.at(header.u64());
    const address = header.address();
    header.skip(8);
    const stored = header.u64();
    const size = header.u64();
    if (size === 0) continue;
    if (address + size - (segments[0]?.address ?? address) > LIMITS.imageSize) throw tooLarge();
    if (stored > size || address < end || address + size > CANONICAL_LIMIT) throw damaged('segment table');
    end = address + size;
    segments.push({
      address,
      bytes: stored === 0 ? new Uint8Array() : content.take(stored),
      size,
      writable: (flags & WRITABLE) !== 0,
      executable: (flags & EXECUTABLE) !== 0,
    });
  }
  if (segments.length === 0) throw damaged('no segments');
  return segments;
}

function tooLarge(): InputError {
  const limit = mebibytes(LIMITS.imageSize);
  return new InputError(text(
    `The program takes more than ${limit} of memory. Look for a huge global array.`,
    `Il programma occupa più di ${limit} di memoria. Cerca un array globale enorme.`,
  ));
}
