function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function toHex(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('hex');
}

/** One character per byte. */
export function fromLatin1(characters: string): Uint8Array {
  return Buffer.from(characters, 'latin1');
}

/** Little-endian. Bytes past the end read as 0. */
export function wordAt(bytes: Uint8Array, offset: number): number {
  return (bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16) | (bytes[offset + 3] << 24)) >>> 0;
}

/** A header of 32-bit words, then the payload. */
export function packetOf(header: readonly number[], payload: Uint8Array): Uint8Array {
  const packet = Buffer.allocUnsafe(4 * header.length + payload.length);
  header.forEach((word, index) => packet.writeUInt32LE(word >>> 0, 4 * index));
  packet.set(payload, 4 * header.length);
  return packet;
}

/** The first offset at which they differ, or -1. */
export function firstDifference(left: Uint8Array, right: Uint8Array): number {
  const shared = Math.min(left.length, right.length);
  for (let offset = 0; offset < shared; offset++) {
    if (left[offset] !== right[offset]) return offset;
  }
  return left.length === right.length ? -1 : shared;
}

export function overlaps(start: number, size: number, otherStart: number, otherSize: number): boolean {
  return start < otherStart + otherSize && otherStart < start + size;
}
