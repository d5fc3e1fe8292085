import type { Era } from '../common/program';

export interface FormatArguments {
  /** The next argument, as an unsigned 64-bit number. */
  next(): bigint;
  string(address: bigint, limit: number): string;
}

const CONVERSION = /%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?(hh|h|ll|l|z|j|t)?([diuxXopcs%])/g;
const MAX_FIELD = 8192;
const BITS: Record<string, number> = { hh: 8, h: 16, l: 64, ll: 64, z: 64, j: 64, t: 64 };
const RADIX: Record<string, number> = { x: 16, X: 16, p: 16, o: 8 };

/** `printf` for integers and strings. In v5, hexadecimal is always padded with zeros. */
export function format(pattern: string, args: FormatArguments, era: Era): string {
  const count = (field: string): number =>
    Math.min(field === '*' ? Number(BigInt.asIntN(32, args.next())) : Number(field), MAX_FIELD);
  const convert = (
    _all: string,
    flags: string,
    widthField: string,
    precisionField?: string,
    size?: string,
    type = '',
  ): string => {
    if (type === '%') return '%';
    const width = count(widthField);
    const precision = precisionField === undefined ? -1 : count(precisionField);
    const pad = (body: string): string =>
      flags.includes('-') || width < 0 ? body.padEnd(Math.min(Math.abs(width), MAX_FIELD)) : body.padStart(width);
    const raw = args.next();
    if (type === 's') return pad(args.string(raw, precision < 0 ? MAX_FIELD : precision));
    if (type === 'c') return pad(String.fromCharCode(Number(raw & 0xffn)));
    const bits = type === 'p' ? 64 : (BITS[size ?? ''] ?? 32);
    const signed = type === 'd' || type === 'i';
    const value = signed ? BigInt.asIntN(bits, raw) : BigInt.asUintN(bits, raw);
    const radix = RADIX[type] ?? 10;
    const digits = (value < 0n ? -value : value).toString(radix).padStart(precision, '0');
    if (era === 'v5' && radix === 16) return digits.padStart(width || bits / 4, '0');
    const sign = value < 0n ? '-' : signed && flags.includes('+') ? '+' : '';
    const prefix = type === 'p' || (radix === 16 && flags.includes('#') && value !== 0n) ? '0x' : sign;
    const filled = flags.includes('0') && !flags.includes('-') ? digits.padStart(width - prefix.length, '0') : digits;
    return pad(type === 'X' ? (prefix + filled).toUpperCase() : prefix + filled);
  };
  return pattern.replace(CONVERSION, convert);
}
