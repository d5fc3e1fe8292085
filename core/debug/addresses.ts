import { InputError } from '../common/errors';
import { text } from '../common/text';
import type { Hex } from './views';

/** Takes what a student may type or paste: the `0x` is optional. The result is signed, and exact even if not canonical. */
export function parseAddress(address: Hex): bigint {
  const digits = /^(?:0x)?([0-9a-f]{1,16})$/i.exec(address.trim())?.[1];
  if (digits) return BigInt.asIntN(64, BigInt(`0x${digits}`));
  const shown = address.slice(0, 40);
  throw new InputError(text(
    `"${shown}" is not an address. Write up to 16 hexadecimal digits, such as 0x10000004000.`,
    `"${shown}" non è un indirizzo. Scrivi fino a 16 cifre esadecimali, per esempio 0x10000004000.`,
  ));
}
