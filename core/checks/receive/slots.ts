import { hex } from '../../common/address';
import { overlaps } from '../../common/bytes';
import { byteCount, text, type Text } from '../../common/text';
import type { Descriptor } from '../../devices/receive-card';
import { DESCRIPTOR_SIZE, ringDistance } from '../../devices/ring-card';
import type { Site } from '../../kernel/site';
import { blockBehind, dmaAddressProblem, dmaPageProblem } from '../dma';
import type { Draft, Related } from '../draft';
import { historyOf } from '../heap-monitor';
import type { Piece } from './contract';
import type { Inbox } from './inbox';

/** What a descriptor said when it was handed over. `length` is as much of it as the card can ever use. */
export interface Offer {
  physical: number;
  length: number;
  site: Site;
}

export interface SlotsState {
  offers: (Offer | null)[];
  /** The step at which the card last filled each slot: the driver may prepare it again from then on. */
  filledAt: number[];
  tailMovedAt: Site | null;
  ringSetAt: Site | null;
  /** A slot handed over unready. If the driver then writes it, that late write is the better explanation. */
  unready: Draft | null;
}

function handOver({ site }: Offer): Related {
  return { message: text('The slot was handed to the card here.', 'La posizione è stata ceduta alla scheda qui.'), site };
}

/** Reports the write to TAIL that gave a buffer away while the driver still needed what was in it. */
export function reportGivenBack({ watch }: Inbox, { message, slot }: Piece, site: Site, sequel: Text): void {
  watch.report(
    'ring-overrun',
    text(
      `TAIL gave the card the buffer of slot ${slot} before message ${message + 1} had been copied out of it.`,
      `TAIL ha ceduto alla scheda il buffer della posizione ${slot} prima che ne fosse stato copiato il messaggio ${message + 1}.`,
    ),
    site,
    {
      related: [{ message: sequel, site: watch.here() }],
      hint: text(
        'Which buffer does the card gain with this step of TAIL, and who still needs what is in it?',
        'Quale buffer ottiene la scheda con questo passo di TAIL, e a chi serve ancora ciò che contiene?',
      ),
    },
  );
}

/** What the driver hands to the card, and whether it then leaves it alone. */
export class Slots {
  state: SlotsState;

  constructor(private readonly inbox: Inbox) {
    const offers = new Array<Offer | null>(inbox.card.slots).fill(null);
    this.state = { offers, filledAt: offers.map(() => 0), tailMovedAt: null, ringSetAt: null, unready: null };
  }

  descriptor(slot: number): Descriptor {
    const { card, watch } = this.inbox;
    return card.decode(watch.machine.memory.view(card.descriptorAddress(slot), DESCRIPTOR_SIZE));
  }

  moveTail(tail: number): void {
    const { card, watch } = this.inbox;
    const { head, tail: from } = card.state;
    if (tail >= card.slots) {
      return watch.report(
        'bad-tail',
        text(
          `TAIL was set to ${tail}, but the slots are numbered 0 to ${card.slots - 1}.`,
          `TAIL è stato posto a ${tail}, ma le posizioni sono numerate da 0 a ${card.slots - 1}.`,
        ),
      );
    }
    const count = ringDistance(from, tail, card.slots);
    if (card.owned + count >= card.slots) {
      const left = ringDistance(head, tail, card.slots);
      return watch.report(
        'ring-overrun',
        text(
          `TAIL went from ${from} to ${tail} while HEAD was ${head}, which cuts the card's empty slots from ${card.owned} to ${left}.`,
          `TAIL è passato da ${from} a ${tail} mentre HEAD era ${head}, quindi le posizioni vuote della scheda scendono da ${card.owned} a ${left}.`,
        ),
      );
    }
    const site = watch.here();
    if (count > 0 && this.inbox.state.offered === 0) this.inspectRing(site);
    this.state.tailMovedAt = site;
    for (let step = 0; step < count; step++) this.offer((from + step) % card.slots, site);
  }

  reportUnready(): void {
    if (this.state.unready) this.inbox.watch.submit(this.state.unready);
  }

  written(physical: number, size: number): void {
    const { card, watch } = this.inbox;
    const inRing = overlaps(physical, size, card.state.ring, card.slots * DESCRIPTOR_SIZE);
    if (inRing) watch.redraw();
    this.state.offers.forEach((offer, slot) => {
      if (!offer) return;
      if (inRing && overlaps(physical, size, card.descriptorAddress(slot), DESCRIPTOR_SIZE)) {
        this.reportInFlight('descriptor-in-flight', slot, offer, text('written', 'scritto'));
      } else if (overlaps(physical, size, offer.physical, offer.length)) {
        this.reportInFlight('buffer-in-flight', slot, offer, text('written', 'scritto'));
      }
    });
  }

  read(physical: number, size: number): void {
    for (const piece of this.inbox.state.pieces) {
      if (piece.overwritten || !overlaps(physical, size, piece.physical, piece.length)) continue;
      if (piece.givenBackAt) {
        const sequel = text(
          'The buffer was read here, when the card could already overwrite it.',
          'Il buffer è stato letto qui, quando la scheda poteva già sovrascriverlo.',
        );
        reportGivenBack(this.inbox, piece, piece.givenBackAt, sequel);
      }
      piece.copied ||= physical + size >= piece.physical + piece.length;
    }
  }

  freed(offset: number, size: number): void {
    const { paging } = this.inbox.watch.machine;
    this.state.offers.forEach((offer, slot) => {
      if (offer && overlaps(offset, size, paging.ioHeapOffset(offer.physical), 1))
        this.reportInFlight('buffer-in-flight', slot, offer, text('freed', 'liberato'));
    });
  }

  private reportInFlight(code: 'descriptor-in-flight' | 'buffer-in-flight', slot: number, offer: Offer, deed: Text): void {
    const { card, watch } = this.inbox;
    const what = code === 'buffer-in-flight' ? text('buffer', 'buffer') : text('descriptor', 'descrittore');
    const registers = `HEAD = ${card.state.head}, TAIL = ${card.state.tail}`;
    watch.report(
      code,
      text(
        `The ${what.en} of slot ${slot} was ${deed.en} while the card owned it (${registers}).`,
        `Il ${what.it} della posizione ${slot} è stato ${deed.it} mentre apparteneva alla scheda (${registers}).`,
      ),
      watch.here(),
      { related: [handOver(offer)] },
    );
  }

  private inspectRing(site: Site): void {
    const { card, watch } = this.inbox;
    const { ringSetAt } = this.state;
    if (!ringSetAt) {
      return watch.report(
        'bad-dma-address',
        text(
          'TAIL gave the card its first slots before RING had told it where the descriptors are.',
          'TAIL ha ceduto alla scheda le prime posizioni prima che RING le avesse detto dove sono i descrittori.',
        ),
        site,
      );
    }
    const subject = text('RING', 'RING');
    const problem =
      dmaAddressProblem(watch, subject, card.state.ring) ??
      dmaPageProblem(watch, subject, card.state.ring, card.slots * DESCRIPTOR_SIZE);
    if (problem) watch.report(problem.code, problem.message, ringSetAt, { related: problem.related });
  }

  private offer(slot: number, site: Site): void {
    const { card, contract, state } = this.inbox;
    const { addr, len } = this.descriptor(slot);
    const offer = { physical: addr, length: card.chains ? len : Math.min(len, contract.bufferSize), site };
    this.state.unready ??= this.inspect(slot, offer);
    this.state.offers[slot] = offer;
    state.offered++;
    // Discarding a message is no mistake in itself: it becomes one if the driver still wants the bytes.
    for (const piece of state.pieces) if (piece.physical === addr && !piece.copied) piece.givenBackAt ??= site;
  }

  private inspect(slot: number, { physical, length, site }: Offer): Draft | null {
    const { card, contract, watch, state } = this.inbox;
    const subject = text(`The descriptor in slot ${slot}`, `Il descrittore in posizione ${slot}`);
    const blame = { kind: 'write', physical: card.descriptorAddress(slot), since: this.state.filledAt[slot] } as const;
    const misplaced = dmaAddressProblem(watch, subject, physical);
    if (misplaced) return watch.draft(misplaced.code, misplaced.message, site, { related: misplaced.related, blame });
    if (length < contract.bufferSize) {
      const stale = card.variant.writesBack !== 'nothing' && state.offered >= card.slots;
      return watch.draft(
        'ring-mismatch',
        text(
          `${subject.en} was handed to the card with len = ${length}, where it must offer ${byteCount(contract.bufferSize)}.`,
          `${subject.it} è stato ceduto alla scheda con len = ${length}, mentre deve offrire ${contract.bufferSize} byte.`,
        ),
        site,
        {
          blame: { ...blame, physical: blame.physical + 4 },
          hint: stale
            ? text(
                'Who wrote this field last, the driver or the card?',
                'Chi ha scritto per ultimo questo campo, il driver o la scheda?',
              )
            : text('What does the card store besides the payload?', 'Cosa scrive la scheda, oltre al contenuto?'),
        },
      );
    }
    const twin = this.state.offers.findIndex((other) => other && overlaps(physical, length, other.physical, other.length));
    if (twin >= 0) {
      const message = text(
        `${subject.en} points at ${hex(physical)}, in a buffer that the card already has through slot ${twin}.`,
        `${subject.it} punta a ${hex(physical)}, in un buffer che la scheda ha già tramite la posizione ${twin}.`,
      );
      return watch.draft('buffer-in-flight', message, site, { blame });
    }
    const block = blockBehind(watch, physical);
    const room = block ? block.end - watch.machine.paging.ioHeapOffset(physical) : length;
    if (block && room < length) {
      const message = text(
        `${subject.en} lets the card write ${byteCount(length)} in a buffer that has only ${room}.`,
        `${subject.it} lascia scrivere alla scheda ${length} byte in un buffer che ne ha solo ${room}.`,
      );
      return watch.draft('heap-overflow', message, site, {
        related: historyOf(block),
        blame: { ...blame, physical: blame.physical + 4 },
      });
    }
    const split = dmaPageProblem(watch, subject, physical, length);
    if (!split) return null;
    return watch.draft(split.code, split.message, block?.allocatedAt ?? site, {
      related: block ? [handOver({ physical, length, site })] : [],
    });
  }
}
