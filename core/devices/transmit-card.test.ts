import { expect, it } from 'vitest';
import { packetOf } from '../common/bytes';
import { ERRORS, HEAD, TAIL } from './ring-card';
import { TransmitCard } from './transmit-card';

function cardWith(official: boolean, expected: Uint8Array[] = []) {
  const line = { high: false, edges: 0 };
  const card = new TransmitCard(
    {
      read: (_address, length) => (length === 8 ? packetOf([0x1000, 2], new Uint8Array()) : Uint8Array.of(1, 2)),
      write: () => {},
      emit: () => {},
      setInterrupt: (high) => Object.assign(line, { high, edges: line.edges + Number(high && !line.high) }),
    },
    official,
    expected,
  );
  const moveTail = (tail: number) => {
    card.write(TAIL, tail);
    while (card.backlog() > 0) card.act();
    return card.value(HEAD);
  };
  return { card, line, moveTail };
}

it('raises one request for several packets, until HEAD is read', () => {
  const { card, line, moveTail } = cardWith(false);
  expect([moveTail(3), line.edges]).toEqual([3, 1]);
  card.afterRead(TAIL);
  expect(line.high).toBe(true);
  card.afterRead(HEAD);
  expect([moveTail(1), line.edges]).toEqual([1, 2]);
});

it('keeps the official timing', () => {
  const { moveTail } = cardWith(true);
  expect([1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5].map(moveTail)).toEqual([1, 1, 1, 1, 4, 4, 4, 4, 4, 4, 3, 4, 5]);
});

it('counts wrong and missing packets for the official test', () => {
  const { card, moveTail } = cardWith(true, [
    Uint8Array.of(1, 2),
    Uint8Array.of(1, 3),
    Uint8Array.of(1, 2),
    Uint8Array.of(1, 2),
    Uint8Array.of(1, 2),
  ]);
  [1, 2, 3, 4, 5].forEach(moveTail);
  expect([card.value(ERRORS), card.withholds()]).toEqual([2, true]);
});
