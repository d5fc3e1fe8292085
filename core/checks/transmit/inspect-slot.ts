import { hex } from '../../common/address';
import { firstDifference, wordAt } from '../../common/bytes';
import { byteCount, text, type Text } from '../../common/text';
import { dmaAddressProblem, dmaPageProblem } from '../dma';
import type { Draft, Related } from '../draft';
import { showNumber, type Watch } from '../watch';
import type { ExpectedSlot, TransmitContract } from './contract';

export function handOver({ publishedAt }: ExpectedSlot): Related {
  return {
    message: text('The slot was handed to the card here.', 'La posizione è stata ceduta alla scheda qui.'),
    site: publishedAt,
  };
}

/** Says how a packet differs from the expected one at an offset where it does. */
export function describeDifference(
  { headerFields }: TransmitContract,
  expected: Uint8Array,
  actual: Uint8Array,
  offset: number,
): Text {
  const field = headerFields[offset >> 2];
  if (offset >= Math.min(expected.length, actual.length)) {
    return text(
      `has ${byteCount(actual.length)} instead of ${expected.length}`,
      `ha ${actual.length} byte invece di ${expected.length}`,
    );
  }
  if (field) {
    const [found, wanted] = [actual, expected].map((packet) => showNumber(wordAt(packet, offset & ~3)));
    return text(
      `has ${field} = ${found} in its header instead of ${wanted}`,
      `ha ${field} = ${found} nell'intestazione invece di ${wanted}`,
    );
  }
  const byte = offset - 4 * headerFields.length;
  const [found, wanted] = [hex(actual[offset], 2), hex(expected[offset], 2)];
  return text(
    `has ${found} instead of ${wanted} at byte ${byte} of its payload`,
    `ha ${found} invece di ${wanted} al byte ${byte} del contenuto`,
  );
}

/** What is wrong with a slot at the moment that it is handed to the card, blamed on whoever wrote the wrong byte. */
export function inspectSlot(
  watch: Watch,
  contract: TransmitContract,
  index: number,
  descriptor: number,
  slot: ExpectedSlot,
  since: number,
): Draft | null {
  const { packet, physical, length, publishedAt } = slot;
  const subject = text(`The descriptor in slot ${index}`, `Il descrittore in posizione ${index}`);
  const writerOf = (byte: number): { kind: 'write'; physical: number; since: number } => ({
    kind: 'write',
    physical: byte,
    since,
  });
  const misplaced = dmaAddressProblem(watch, subject, physical);
  if (misplaced)
    return watch.draft(misplaced.code, misplaced.message, publishedAt, {
      related: misplaced.related,
      blame: writerOf(descriptor),
    });
  if (length !== packet.length) {
    const header = 4 * contract.headerFields.length;
    return watch.draft(
      'ring-mismatch',
      text(
        `${subject.en} has len = ${length}, but its packet takes ${byteCount(packet.length)}: ${header} of header and ${packet.length - header} of payload.`,
        `${subject.it} ha len = ${length}, ma il suo pacchetto occupa ${packet.length} byte: ${header} di intestazione e ${packet.length - header} di contenuto.`,
      ),
      publishedAt,
      { blame: writerOf(descriptor + 4) },
    );
  }
  const split = dmaPageProblem(watch, subject, physical, length);
  if (split) {
    const allocation = split.related.at(-1)?.site;
    return watch.draft(split.code, split.message, allocation ?? publishedAt, { related: allocation ? [handOver(slot)] : [] });
  }
  const actual = watch.machine.memory.view(physical, length);
  const offset = firstDifference(packet, actual);
  if (offset < 0) return null;
  const { en, it } = describeDifference(contract, packet, actual, offset);
  const message = text(`The packet in slot ${index} ${en}.`, `Il pacchetto in posizione ${index} ${it}.`);
  return watch.draft('ring-mismatch', message, publishedAt, { blame: writerOf(physical + offset) });
}
