import { expect, test } from 'vitest';
import { describe } from './describe';

test.each([
  [
    { kind: 'call', name: 'send', args: [5, -(2 ** 47), 12] },
    'Calls send(5, 0xffff800000000000, 12)',
    'Chiama send(5, 0xffff800000000000, 12)',
  ],
  [{ kind: 'port', write: true, port: 0xc004, size: 4, value: 3, register: 'TAIL' }, 'Writes TAIL = 3', 'Scrive TAIL = 3'],
  [
    { kind: 'port', write: false, port: 0xc014, size: 4, value: 0, register: null },
    'Reads port 0xc014 = 0',
    'Legge porta 0xc014 = 0',
  ],
  [{ kind: 'alloc', address: 0, size: 64, alignment: 8 }, 'Allocating 64 bytes fails', "L'allocazione di 64 byte fallisce"],
  [{ kind: 'switch', from: 3, to: -1 }, 'The processor goes idle', 'Il processore resta inattivo'],
  [
    { kind: 'semaphore', action: 'signal', id: 2, counter: 0, other: 7 },
    'sem_signal(2), counter 0, wakes process 7',
    'sem_signal(2), contatore 0, risveglia il processo 7',
  ],
])('%j reads in both languages', (what, english, italian) => {
  expect([describe(what, 'en'), describe(what, 'it')]).toEqual([english, italian]);
});
