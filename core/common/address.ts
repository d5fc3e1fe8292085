/**
 * A 64-bit guest address read as a signed number, so the user half (0xffff8000...) is negative.
 * Canonical addresses need 48 bits and are exact; others lose low bits but stay non-canonical.
 */
export type Address = number;

export const PAGE_SIZE = 4096;
const TWO_32 = 2 ** 32;

export function joinAddress(high: number, low: number): Address {
  return (high | 0) * TWO_32 + (low >>> 0);
}

export function highHalf(address: Address): number {
  return Math.floor(address / TWO_32) | 0;
}

export function lowHalf(address: Address): number {
  return address | 0;
}

export function pageOffset(address: Address): number {
  return address & (PAGE_SIZE - 1);
}

export function pageStart(address: Address): Address {
  return address - pageOffset(address);
}

export function alignUp(address: Address, alignment: number): Address {
  return Math.ceil(address / alignment) * alignment;
}

export function hex(value: number, digits = 1): string {
  const unsigned = value < 0 ? BigInt.asUintN(64, BigInt(value)) : value;
  return `0x${unsigned.toString(16).padStart(digits, '0')}`;
}
