import { expect, it } from 'vitest';
import type { Era } from '../common/program';
import { format } from './format';

function printed(pattern: string, values: number[], era: Era = 'v6') {
  const queue = values.map((value) => BigInt.asUintN(64, BigInt(value)));
  return format(pattern, { next: () => queue.shift() ?? 0n, string: (_address, limit) => 'hello'.slice(0, limit) }, era);
}

it.each<[string, number[], string]>([
  ['%d %u %ld', [-1, -1, -1], '-1 4294967295 -1'],
  ['%5d|%-5d|%05d|%+d', [42, 42, -42, 42], '   42|42   |-0042|+42'],
  ['%x %#x %08X %hhx %o', [255, 255, 255, 0x1ff, 8], 'ff 0xff 000000FF ff 10'],
  ['%p', [-4096], '0xfffffffffffff000'],
  ['%s|%.3s|%.*s|%7s', [1, 1, 2, 1, 1], 'hello|hel|he|  hello'],
  ['%c 100%% %f', [65], 'A 100% %f'],
])('formats %s as C does', (pattern, values, expected) => {
  expect(printed(pattern, values)).toBe(expected);
});

it('pads hexadecimal in v5', () => {
  expect(printed('%x %2x %lx', [171, 5, 1], 'v5')).toBe('000000ab 05 0000000000000001');
});

it('caps an absurd width', () => {
  expect(printed('%999999999d', [1]).length).toBe(8192);
});
