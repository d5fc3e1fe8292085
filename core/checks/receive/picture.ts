import { hex } from '../../common/address';
import { toHex } from '../../common/bytes';
import type { CellSide, Picture } from '../../common/picture';
import { compareSides } from '../cells';
import { showNumber } from '../watch';
import type { Arrival } from './contract';
import type { Inbox } from './inbox';
import type { Slots } from './slots';

/** What the card stored with its fill number `fill`, given the whole payload of that message. */
function contents(inbox: Inbox, arrival: Arrival, fill: number, payload: Uint8Array): Omit<CellSide, 'state'> {
  const { contract, card, headerSize } = inbox;
  const part = fill - arrival.firstFill;
  const message = inbox.messageOf(arrival);
  const fields: CellSide['fields'] = { message: String(arrival.index + 1) };
  if (part === 0) {
    fields['msg.src'] = showNumber(message.src);
    if (contract.headerFields.includes('port')) fields['msg.port'] = showNumber(message.port ?? 0);
    fields['msg.len'] = showNumber(payload.length);
  }
  if (!card.chains) return { fields, bytes: toHex(payload) };
  fields.eop = arrival.complete && part === arrival.fills - 1 ? '1' : '0';
  const start = part * contract.bufferSize - headerSize;
  return { fields, bytes: toHex(payload.subarray(Math.max(0, start), start + contract.bufferSize)) };
}

/** `offered` is how many slots the card should have had since the start. */
export function receivePicture(inbox: Inbox, slots: Slots, offered: number): Picture {
  const { card, contract, state } = inbox;
  const cells = Array.from({ length: card.slots }, (_, index) => {
    const { addr, len } = slots.descriptor(index);
    const descriptor: CellSide['fields'] = card.state.ring === 0 ? {} : { addr: hex(addr), len: String(len) };
    const idle: CellSide = { state: card.owns(index) ? 'offered' : 'free', fields: descriptor, bytes: '' };
    // The slot's next fill; the one before it is a lap earlier.
    const next = state.filled + ((index - (state.filled % card.slots) + card.slots) % card.slots);
    const fill = next - card.slots;
    const arrival = state.arrivals.find(({ firstFill, fills }) => fill >= firstFill && fill < firstFill + fills);
    const wrong = arrival && state.misdelivered?.message === arrival.index ? state.misdelivered : null;
    const needed = inbox.watch.state.failed && state.pieces.some(({ slot, givenBackAt }) => slot === index && givenBackAt);
    if (next < offered && !wrong && !needed) {
      // A larger buffer is the student's business.
      const fields = { len: String(card.owns(index) ? Math.max(len, contract.bufferSize) : contract.bufferSize) };
      return compareSides(index, { state: 'offered', fields, bytes: '' }, idle);
    }
    if (!arrival) return compareSides(index, { state: 'free', fields: {}, bytes: '' }, idle);
    const stored = contents(inbox, arrival, fill, inbox.payloadOf(arrival));
    const expected: CellSide = { state: arrival.fate === 'gone' || wrong ? 'done' : 'filled', ...stored };
    if (card.owns(index) && !wrong) return compareSides(index, expected, idle);
    // Once filled, descriptor and buffer are the driver's to scribble on: what counts is what the caller gets.
    const got = wrong ? contents(inbox, arrival, fill, wrong.payload) : stored;
    const reported = fill === arrival.firstFill ? wrong?.fields : null;
    return compareSides(index, expected, {
      ...expected,
      bytes: got.bytes,
      fields: { ...descriptor, ...got.fields, ...reported },
    });
  });
  const marks = [
    { name: 'HEAD', expected: state.filled % card.slots, actual: card.state.head },
    { name: 'TAIL', expected: offered % card.slots, actual: card.state.tail },
  ];
  return { shape: 'ring', marks, cells };
}
