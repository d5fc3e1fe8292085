import { hex } from '../../common/address';
import { toHex, wordAt } from '../../common/bytes';
import type { CellSide, CellState, Picture } from '../../common/picture';
import type { TransmitCard } from '../../devices/transmit-card';
import { compareSides } from '../cells';
import { blocksSinceBoot } from '../leaks';
import { showNumber, type Watch } from '../watch';
import type { ExpectedRing, TransmitContract } from './contract';

/** The most of a buffer that a picture shows, however long its descriptor says it is. */
const MAX_SHOWN = 2048;

function sideOf({ headerFields }: TransmitContract, state: CellState, fields: CellSide['fields'], packet: Uint8Array): CellSide {
  headerFields.forEach((name, index) => {
    fields[`msg.${name}`] = showNumber(wordAt(packet, 4 * index));
  });
  return { state, fields, bytes: toHex(packet.subarray(4 * headerFields.length)) };
}

export function transmitPicture(watch: Watch, contract: TransmitContract, card: TransmitCard, ring: ExpectedRing): Picture {
  const { memory } = watch.machine;
  const buffers = blocksSinceBoot(watch);
  const cells = ring.slots.map((slot, index) => {
    const physical = memory.word(card.descriptorAddress(index));
    const length = memory.word(card.descriptorAddress(index) + 4);
    const descriptor = { addr: hex(physical), len: String(length) };
    const expected: CellSide = slot
      ? sideOf(contract, slot.wire ? 'sent' : 'queued', { len: String(slot.packet.length) }, slot.packet)
      : { state: 'free', fields: {}, bytes: '' };
    if (card.owns(index)) {
      return compareSides(
        index,
        expected,
        sideOf(contract, 'queued', descriptor, memory.view(physical, Math.min(length, MAX_SHOWN))),
      );
    }
    // Once sent, descriptor and buffer are the driver's to scribble on: what counts is what went out.
    if (slot?.wire) {
      const asSent = { addr: hex(slot.physical), len: String(slot.length) };
      return compareSides(index, expected, sideOf(contract, 'sent', asSent, slot.wire.subarray(0, MAX_SHOWN)));
    }
    const unfreed = buffers.some((block) => block.offset === watch.machine.paging.ioHeapOffset(physical)) && watch.state.failed;
    return compareSides(index, expected, { state: unfreed && !slot ? 'sent' : 'free', fields: descriptor, bytes: '' });
  });
  const needed = buffers.filter(
    ({ offset, allocatedAt }) =>
      ring.slots.some((slot) => slot?.block === offset) ||
      ring.sends.some((send) => send.process === allocatedAt.process && send.since <= allocatedAt.step),
  );
  const marks = [
    { name: 'HEAD', expected: ring.head, actual: card.state.head },
    { name: 'TAIL', expected: ring.tail, actual: card.state.tail },
    { name: 'buffers', expected: needed.length, actual: buffers.length },
  ];
  return { shape: 'ring', marks, cells };
}
