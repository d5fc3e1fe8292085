import { joinAddress, type Address } from '../common/address';
import { InputError } from '../common/errors';
import { text } from '../common/text';

const MAX_STRING = 64 * 1024;
const MAX_LEB_BYTES = 19;
const utf8 = new TextDecoder();

/** Programs arrive inside session files, so every field of theirs is suspect. */
export function damaged(detail: string): InputError {
  return new InputError(text(`The compiled program is damaged (${detail}).`, `Il programma compilato è danneggiato (${detail}).`));
}

/** A little-endian cursor that refuses to leave its bytes. */
export class ByteReader {
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array, private readonly label: string, public position = 0) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  get done(): boolean {
    return this.position >= this.bytes.length;
  }

  at(position: number): ByteReader {
    return new ByteReader(this.bytes, this.label, position);
  }

  /** Steps over `count` bytes and returns where they start. */
  skip(count: number): number {
    const start = this.position;
    if (!(start >= 0 && count >= 0 && start + count <= this.bytes.length)) throw damaged(this.label);
    this.position += count;
    return start;
  }

  take(count: number): Uint8Array {
    const start = this.skip(count);
    return this.bytes.subarray(start, start + count);
  }

  u8(): number {
    return this.view.getUint8(this.skip(1));
  }

  i8(): number {
    return this.view.getInt8(this.skip(1));
  }

  u16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  u32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  u64(): number {
    return this.u32() + this.u32() * 2 ** 32;
  }

  address(): Address {
    const low = this.u32();
    return joinAddress(this.u32(), low);
  }

  uleb(): number {
    let value = 0;
    for (let index = 0; index < MAX_LEB_BYTES; index++) {
      const byte = this.u8();
      value += (byte & 0x7f) * 128 ** index;
      if (byte < 0x80) return value;
    }
    throw damaged(this.label);
  }

  sleb(): number {
    let value = 0;
    for (let index = 0; index < MAX_LEB_BYTES; index++) {
      const byte = this.u8();
      if (byte < 0x80) return value + (byte < 0x40 ? byte : byte - 0x80) * 128 ** index;
      value += (byte & 0x7f) * 128 ** index;
    }
    throw damaged(this.label);
  }

  string(): string {
    const length = this.bytes.subarray(this.position, this.position + MAX_STRING).indexOf(0);
    const value = utf8.decode(this.take(length));
    this.position++;
    return value;
  }
}
