/** A 128-bit number as four 32-bit words, least significant first: the scratch space of mul and div. */
export const wide = new Uint32Array(4);
const TWO_32 = 2 ** 32;
/** A 64-bit number whose high half is below this is exact as a double. */
const EXACT_HIGH = 2 ** 21;

/** Adds the product of two unsigned 32-bit numbers to `wide`, from word `at` up. */
function addProduct(at: number, a: number, b: number): void {
  const lower = (a & 0xffff) * (b >>> 0);
  const upper = (a >>> 16) * (b >>> 0) + Math.floor(lower / 0x10000);
  const sum = wide[at] + (Math.imul(a, b) >>> 0);
  wide[at] = sum;
  let carry = Math.floor(upper / 0x10000) + (sum >= TWO_32 ? 1 : 0);
  for (let word = at + 1; word < 4 && carry !== 0; word++) {
    const total = wide[word] + carry;
    wide[word] = total;
    carry = total >= TWO_32 ? 1 : 0;
  }
}

function subtractFromTop(low: number, high: number): void {
  wide[3] -= high + (wide[2] < low >>> 0 ? 1 : 0);
  wide[2] -= low;
}

export function setWide(word0: number, word1: number, word2: number, word3: number): void {
  wide[0] = word0;
  wide[1] = word1;
  wide[2] = word2;
  wide[3] = word3;
}

/** Puts the product of two 64-bit numbers in `wide`. */
export function multiplyWide(aLow: number, aHigh: number, bLow: number, bHigh: number, signed: boolean): void {
  setWide(0, 0, 0, 0);
  addProduct(0, aLow, bLow);
  if ((aHigh | bHigh) === 0) return;
  addProduct(1, aLow, bHigh);
  addProduct(1, aHigh, bLow);
  addProduct(2, aHigh, bHigh);
  if (signed && aHigh < 0) subtractFromTop(bLow, bHigh);
  if (signed && bHigh < 0) subtractFromTop(aLow, aHigh);
}

/** Negates the number held in words `from` up to, but not including, `to`. */
function negateWords(from: number, to: number): void {
  let carry = 1;
  for (let word = from; word < to; word++) {
    wide[word] = ~wide[word] + carry;
    if (wide[word] !== 0) carry = 0;
  }
}

function topAtLeast(low: number, high: number): boolean {
  return wide[3] > high >>> 0 || (wide[3] === high >>> 0 && wide[2] >= low >>> 0);
}

/** Divides `wide`, leaving the quotient in words 0 and 1 and the remainder in 2 and 3. False if that cannot be done. */
export function divideUnsigned(low: number, high: number): boolean {
  if (topAtLeast(low, high)) return false;
  if ((wide[2] | wide[3] | high) === 0 && wide[1] < EXACT_HIGH) {
    const dividend = wide[1] * TWO_32 + wide[0];
    const quotient = Math.floor(dividend / (low >>> 0));
    setWide(quotient | 0, (quotient / TWO_32) | 0, (dividend - quotient * (low >>> 0)) | 0, 0);
    return true;
  }
  for (let bit = 0; bit < 64; bit++) {
    const spilled = wide[3] >>> 31;
    for (let word = 3; word > 0; word--) wide[word] = (wide[word] << 1) | (wide[word - 1] >>> 31);
    wide[0] <<= 1;
    if (spilled === 1 || topAtLeast(low, high)) {
      subtractFromTop(low, high);
      wide[0] |= 1;
    }
  }
  return true;
}

/** As `divideUnsigned`; the quotient must fit in 64 signed bits. */
export function divideSigned(low: number, high: number): boolean {
  const negativeDividend = (wide[3] | 0) < 0;
  const negativeQuotient = negativeDividend !== high < 0;
  if (negativeDividend) negateWords(0, 4);
  if (!(high < 0 ? divideUnsigned(-low | 0, (~high + (low === 0 ? 1 : 0)) | 0) : divideUnsigned(low, high))) return false;
  if (negativeQuotient) negateWords(0, 2);
  if (negativeDividend) negateWords(2, 4);
  return (wide[0] | wide[1]) === 0 || (wide[1] | 0) < 0 === negativeQuotient;
}
