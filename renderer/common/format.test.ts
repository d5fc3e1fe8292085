import { expect, test } from 'vitest';
import { baseName, clockTime, hex, parseBytes, printable } from './format';

test('addresses of the upper half print unsigned', () => {
  expect(hex(-(2 ** 47))).toBe('0xffff800000000000');
  expect(hex(0x10000000000)).toBe('0x10000000000');
});

test('control characters and high bytes never reach the page', () => {
  expect(printable(parseBytes('1b5b41ff7e7f'))).toBe('·[A·~·');
});

test('base names of both kinds of path', () => {
  expect(['io/io.s', 'C:\\esami\\es 2\\', '/'].map(baseName)).toEqual(['io.s', 'es 2', '/']);
});

test('the countdown rounds up and stops at zero', () => {
  expect([5_400_000, 59_001, -5].map(clockTime)).toEqual(['1:30:00', '0:01:00', '0:00:00']);
});
