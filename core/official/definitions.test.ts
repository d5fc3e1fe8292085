import { expect, test } from 'vitest';
import { readMessages, readVectors } from './definitions';

test('reads the interrupt types that are really defined', () => {
  const constants =
    '#define TIPO_A\t0x42 // a /* b\n # define IO_TIPO_X (121)\n//#define TIPO_OLD 1\n/*\n#define TIPO_GONE 2\n*/\n' +
    '#define INTR_TIPO_CE 0x70\n#define TIPO_BIG 0x100\n';
  expect(readVectors(constants)).toEqual({ TIPO_A: 0x42, IO_TIPO_X: 121 });
});

test('reads messages, with or without a port', () => {
  expect(readMessages('// note\nMSG(0x1, 0xffffffff, "a, b")\n\n MSG( 0x2 ,0x3, 10, "è" )\nMSG(0x4, 0x5, "")')).toEqual([
    { src: 1, dst: 0xffffffff, payload: 'a, b' },
    { src: 2, dst: 3, port: 10, payload: '\xc3\xa8' },
    { src: 4, dst: 5, payload: '' },
  ]);
});

test.each(['MSG(1, "a")', 'MSG(1, two, "a")', 'MSG(1, 2, a)', 'MSG(1, 0x100000000, "a")'])('names the line of %s', (line) => {
  expect(() => readMessages(`\n${line}`)).toThrow(/Line 2 of utente\/messages/);
});
