import { hex, lowHalf } from '../../common/address';
import { byteCount, text, type Text } from '../../common/text';
import { blockBehind, dmaAddressProblem, dmaPageProblem, type DmaProblem } from '../dma';
import { historyOf } from '../heap-monitor';
import type { Watch } from '../watch';
import { holds, type Read } from './contract';

/** Physical memory that a device is told to fill. */
export interface Stretch {
  physical: number;
  length: number;
}

/** `part` is the half of the stretch that is wrong. */
export interface Flaw extends DmaProblem {
  part: 'addr' | 'len';
  hint?: Text;
}

/** The call whose buffer has this physical address in it, and how far in. */
export function placeOf(watch: Watch, reads: readonly Read[], physical: number): { read: Read; offset: number } | null {
  const mapping = watch.machine.paging.mappingOf(physical);
  const read = mapping && reads.find((candidate) => holds(candidate, mapping.address, mapping.space));
  return read ? { read, offset: mapping.address - read.buffer } : null;
}

function misplaced(subject: Text, physical: number, reason: Text): Flaw {
  const message = text(
    `${subject.en} points at ${hex(physical)}, ${reason.en}.`,
    `${subject.it} punta a ${hex(physical)}, ${reason.it}.`,
  );
  return { code: 'bad-dma-address', message, related: [], part: 'addr' };
}

/** What is wrong with a stretch as memory of the driver's own. The caller waits, so even the system stack will do. */
export function ownMemoryFlaw(watch: Watch, subject: Text, { physical, length }: Stretch): Flaw | null {
  const { paging } = watch.machine;
  const problem = paging.mappingOf(physical)?.region === paging.systemStack ? null : dmaAddressProblem(watch, subject, physical);
  if (problem) return { ...problem, part: 'addr' };
  const block = blockBehind(watch, physical);
  const room = block ? block.offset + block.size - paging.ioHeapOffset(physical) : Infinity;
  if (block && length > room) {
    const message = text(
      `${subject.en} covers ${byteCount(length)}, but its heap block has only ${room} from there on.`,
      `${subject.it} copre ${length} byte, ma da quel punto il suo blocco dello heap ne ha solo ${room}.`,
    );
    return { code: 'heap-overflow', message, related: historyOf(block), part: 'len' };
  }
  const split = dmaPageProblem(watch, subject, physical, length);
  return split && { ...split, part: 'len' };
}

/** A device may fill part of the buffer of one of `reads`, or a buffer of the driver's own. */
export function destinationFlaw(watch: Watch, reads: readonly Read[], subject: Text, stretch: Stretch): Flaw | null {
  const { physical, length } = stretch;
  const place = placeOf(watch, reads, physical);
  if (place) {
    const room = place.read.size - place.offset;
    const split = dmaPageProblem(watch, subject, physical, Math.min(length, room));
    if (split) {
      const { en, it } = split.message;
      return {
        ...split,
        message:
          length <= room
            ? split.message
            : text(`${en} Its length is in fact ${length}.`, `${it} La sua lunghezza è in realtà ${length}.`),
        part: 'len',
      };
    }
    const message = text(
      `${subject.en} covers ${byteCount(length)} from buf[${place.offset}], but the caller's buffer of ${byteCount(place.read.size)} has room for only ${room} from there on.`,
      `${subject.it} copre ${length} byte a partire da buf[${place.offset}], ma da quel punto il buffer del chiamante, di ${place.read.size} byte, ha posto solo per ${room}.`,
    );
    return length > room ? { code: 'ring-mismatch', message, related: [], part: 'len' } : null;
  }
  const mapping = watch.machine.paging.mappingOf(physical);
  const flaw = mapping?.region.user
    ? misplaced(
        subject,
        physical,
        text(
          "user memory that is in the buffer of none of this device's callers",
          'memoria utente che non sta nel buffer di alcun chiamante di questa periferica',
        ),
      )
    : ownMemoryFlaw(watch, subject, stretch);
  if (flaw?.part !== 'addr' || !reads.some(({ buffer, size }) => (physical - lowHalf(buffer)) >>> 0 < size)) return flaw;
  return misplaced(
    subject,
    physical,
    text(
      'the low half of a virtual address in buf, not a physical one',
      'la metà bassa di un indirizzo virtuale di buf, non un indirizzo fisico',
    ),
  );
}
