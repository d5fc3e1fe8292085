import type { Address } from '../../common/address';
import { firstDifference, overlaps } from '../../common/bytes';
import type { Happening } from '../../common/events';
import type { Picture } from '../../common/picture';
import { text } from '../../common/text';
import { DESCRIPTOR_SIZE, ringDistance } from '../../devices/ring-card';
import type { TransmitCard } from '../../devices/transmit-card';
import type { Process } from '../../kernel/process';
import { blockBehind } from '../dma';
import type { Draft } from '../draft';
import type { Model } from '../rig';
import type { Watch } from '../watch';
import type { ExpectedRing, ExpectedSlot, PendingSend, TransmitContract } from './contract';
import { describeDifference, handOver, inspectSlot } from './inspect-slot';
import { judgeResult, type SendOutcome, tooLongReason } from './judge-result';
import { transmitPicture } from './picture';
import { reportHopelessWait, reportLostBuffers, reportNeedlessWait } from './standstill';

interface TransmitState extends ExpectedRing {
  /** A slot handed over unready. If the driver then writes it, that late write is the better explanation. */
  unready: Draft | null;
  /** How many sent slots the driver has not read HEAD for. */
  unseen: number;
}

/** The transmit ring as the exam text describes it. */
export class TransmitModel implements Model {
  state: TransmitState;

  constructor(
    private readonly watch: Watch,
    private readonly card: TransmitCard,
    private readonly contract: TransmitContract,
  ) {
    const slots = new Array<ExpectedSlot | null>(card.slots).fill(null);
    this.state = { head: 0, tail: 0, slots, sends: [], unready: null, displaced: [], unseen: 0 };
  }

  happened(what: Happening): void {
    if (what.kind === 'call' && what.name === 'send') this.begin(what.args);
    else if (what.kind === 'return' && what.name === 'send') this.returned(what.result);
    else if (what.kind === 'process' && what.action === 'abort') this.end('abort');
    else if (what.kind === 'port' && what.register === 'TAIL' && what.write) this.moveTail(what.value);
    else if (what.kind === 'port' && what.register === 'HEAD') this.state.unseen = 0;
    else if (what.kind === 'packet') this.sent(what.slot, what.bytes);
    else if (what.kind === 'alloc') this.allocated(what.address);
    else if (what.kind === 'free') this.freed(what.address, what.size);
    else if (what.kind === 'eoi') this.handled();
    else return;
    this.watch.redraw();
  }

  written(physical: number, size: number): void {
    const { card, watch } = this;
    const inRing = overlaps(physical, size, card.state.ring, card.slots * DESCRIPTOR_SIZE);
    if (inRing) watch.redraw();
    for (let index = card.state.head; index !== card.state.tail; index = (index + 1) % card.slots) {
      const slot = this.state.slots[index];
      if (!slot) continue;
      if (inRing && overlaps(physical, size, card.descriptorAddress(index), DESCRIPTOR_SIZE)) {
        watch.report(
          'descriptor-in-flight',
          text(
            `The descriptor in slot ${index} was written while the card owned it (HEAD = ${card.state.head}, TAIL = ${card.state.tail}).`,
            `Il descrittore in posizione ${index} è stato scritto mentre apparteneva alla scheda (HEAD = ${card.state.head}, TAIL = ${card.state.tail}).`,
          ),
          watch.here(),
          { related: [handOver(slot)] },
        );
      } else if (overlaps(physical, size, slot.physical, Math.min(slot.length, slot.packet.length))) {
        watch.report(
          'buffer-in-flight',
          text(
            `The buffer of slot ${index} was written while the card was free to send it.`,
            `Il buffer della posizione ${index} è stato scritto mentre la scheda poteva spedirlo.`,
          ),
          watch.here(),
          { related: [handOver(slot)] },
        );
      }
    }
  }

  settled(): void {
    const { state, watch, card } = this;
    this.reportUnready();
    if (this.contract.whenFull === 'wait') reportNeedlessWait(watch, state, card.slots - 1);
    if (state.sends.length === 0 && card.owned === 0 && reportLostBuffers(watch, state)) state.slots.fill(null);
  }

  explainHang(): void {
    reportHopelessWait(this.watch, this.contract, this.state);
  }

  /** Only the official card can leave a sender waiting for good, by holding on to the slots that it needs. */
  mayBeWaiting({ id }: Process): boolean {
    const { card, contract, state } = this;
    const send = state.sends.find(({ process }) => process === id);
    const lacksRoom = send !== undefined && send.published === 0 && card.owned + send.packets.length >= card.slots;
    return contract.whenFull === 'wait' && card.withholds() && lacksRoom;
  }

  picture(): Picture {
    return transmitPicture(this.watch, this.contract, this.card, this.state);
  }

  cellMemory(index: number): { physical: number; size: number } | null {
    return index >= 0 && index < this.card.slots ? { physical: this.card.descriptorAddress(index), size: DESCRIPTOR_SIZE } : null;
  }

  private get ownSend(): PendingSend | undefined {
    const { running } = this.watch.kernel.scheduler.state;
    return this.state.sends.find((send) => send.process === running);
  }

  private begin([dst, buffer, rawLength]: readonly Address[]): void {
    const { watch, contract } = this;
    const { virtual, step, state } = watch.machine;
    const length = rawLength >>> 0;
    const acceptable = length <= contract.maxLength && !watch.pointers.standingOf(watch.call).bad;
    const payload = acceptable ? virtual.read(buffer, length, state.space) : null;
    this.state.sends.push({
      process: watch.kernel.scheduler.state.running,
      since: step,
      length,
      packets: payload ? contract.packets(dst >>> 0, payload) : [],
      published: 0,
      allocationFailed: false,
      mostOccupied: 0,
    });
    this.noteOccupancy();
  }

  /** A driver may set a slot aside for a call before it fills it, so calls in progress count as well. */
  private noteOccupancy(): void {
    const { slots, sends } = this.state;
    const unpublished = (send: PendingSend): number => send.packets.length - send.published;
    const promised = sends.reduce((total, send) => total + unpublished(send), slots.filter(Boolean).length);
    for (const send of sends) send.mostOccupied = Math.max(send.mostOccupied, promised - unpublished(send));
  }

  private returned(result: number): void {
    if (result > 1) {
      this.watch.reportResult(
        'wrong-result',
        text(
          `send returned ${result}, which is neither true nor false.`,
          `send ha restituito ${result}, che non è né true né false.`,
        ),
      );
    }
    this.end(result === 0 ? 'false' : 'true');
  }

  private end(outcome: SendOutcome): void {
    const { state, watch, card, ownSend: send } = this;
    if (!send) return;
    this.reportUnready();
    const failedBefore = watch.state.failed;
    judgeResult(watch, this.contract, send, outcome, card.slots - 1);
    state.sends.splice(state.sends.indexOf(send), 1);
    if (failedBefore || !watch.state.failed || send.allocationFailed) return;
    // Show on the expected side what the driver should have queued.
    for (const packet of send.packets.slice(send.published)) {
      if (ringDistance(state.head, state.tail, card.slots) === card.slots - 1) return;
      this.expect(state.tail, {
        packet,
        wire: null,
        handled: false,
        physical: 0,
        length: 0,
        block: -1,
        publishedAt: watch.here(),
      });
    }
  }

  private expect(index: number, slot: ExpectedSlot): void {
    this.state.slots[index] = slot;
    this.state.tail = (index + 1) % this.card.slots;
  }

  private moveTail(tail: number): void {
    const { card, watch } = this;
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
      const lost = card.owned + count - ringDistance(head, tail, card.slots);
      return watch.report(
        'ring-overrun',
        text(
          `TAIL went from ${from} to ${tail} while HEAD was ${head} and ${card.owned} slots were still to be sent, so the card loses sight of ${lost} slots.`,
          `TAIL è passato da ${from} a ${tail} mentre HEAD era ${head} e ${card.owned} posizioni erano ancora da spedire, quindi la scheda perde di vista ${lost} posizioni.`,
        ),
      );
    }
    const due = this.state.sends.reduce((total, send) => total + send.packets.length - send.published, 0);
    if (count > due) this.reportUnasked(from, tail, count, due);
    for (let offset = 0; offset < Math.min(count, due); offset++) this.publish((from + offset) % card.slots);
    this.noteOccupancy();
  }

  private reportUnasked(from: number, tail: number, count: number, due: number): void {
    const { watch, contract, ownSend } = this;
    if (ownSend && ownSend.length > contract.maxLength) {
      const { en, it } = tooLongReason(contract, ownSend);
      return watch.report('wrong-result', text(`send queued ${en}.`, `send ha accodato ${it}.`));
    }
    if (watch.pointers.reportIfBad(text('queued a message', 'ha accodato un messaggio'))) return;
    watch.report(
      'ring-mismatch',
      text(
        `TAIL went from ${from} to ${tail}, which hands the card ${count} slots when the calls in progress have ${due} to send.`,
        `TAIL è passato da ${from} a ${tail}, cedendo alla scheda ${count} posizioni quando le chiamate in corso ne hanno ${due} da spedire.`,
      ),
    );
  }

  private publish(index: number): void {
    const { state, watch, card, ownSend } = this;
    const { memory } = watch.machine;
    const descriptor = card.descriptorAddress(index);
    const physical = memory.word(descriptor);
    const length = memory.word(descriptor + 4);
    // Concurrent sends may land in any order, and one may move TAIL for another.
    const candidates = state.sends.filter((send) => send.published < send.packets.length);
    if (ownSend && candidates.includes(ownSend)) candidates.unshift(ownSend);
    const matches = (send: PendingSend): boolean =>
      firstDifference(send.packets[send.published], memory.view(physical, length)) < 0;
    const send = candidates.find(({ published }) => published > 0) ?? candidates.find(matches) ?? candidates[0];
    const block = blockBehind(watch, physical);
    const due = block && !block.freedAt && block.allocatedAt.step > watch.kernel.state.bootStep ? block.offset : -1;
    const publishedAt = watch.here();
    const slot = {
      packet: send.packets[send.published++],
      wire: null,
      handled: false,
      physical,
      length,
      block: due,
      publishedAt,
    };
    const previous = state.slots[index];
    if (previous && previous.block >= 0) state.displaced.push({ block: previous.block, slot: index, by: publishedAt });
    this.expect(index, slot);
    state.unready ??= inspectSlot(watch, this.contract, index, descriptor, slot, send.since);
    if (watch.scenario.pace !== 'idle') this.reportUnready();
  }

  private reportUnready(): void {
    if (this.state.unready) this.watch.submit(this.state.unready);
  }

  private sent(index: number, hexBytes: string): void {
    const { state, watch } = this;
    this.reportUnready();
    state.head = (index + 1) % this.card.slots;
    state.unseen++;
    const slot = state.slots[index];
    if (!slot) return;
    const wire = Buffer.from(hexBytes, 'hex');
    slot.wire = wire;
    const offset = firstDifference(slot.packet, wire);
    if (offset < 0) return;
    const { en, it } = describeDifference(this.contract, slot.packet, wire, offset);
    const message = text(`The packet sent from slot ${index} ${en}.`, `Il pacchetto spedito dalla posizione ${index} ${it}.`);
    watch.report('wire-mismatch', message, slot.publishedAt);
  }

  private allocated(address: Address): void {
    const send = this.ownSend;
    if (send && address === 0) send.allocationFailed = true;
  }

  private freed(address: Address, size: number): void {
    const { state, watch } = this;
    const offset = address - watch.kernel.allocator.io.start;
    if (state.displaced.length > 0) state.displaced = state.displaced.filter(({ block }) => block !== offset);
    state.slots.forEach((slot, index) => {
      if (!slot || !overlaps(offset, size, watch.machine.paging.ioHeapOffset(slot.physical), 1)) return;
      if (slot.wire) {
        slot.block = -1;
        if (slot.handled) state.slots[index] = null;
        return;
      }
      const displaced = state.displaced.find((buffer) => buffer.slot === index);
      if (displaced) {
        const message = text(
          `Slot ${index} was used again before its previous buffer had been freed, so the driver freed the new one, still unsent.`,
          `La posizione ${index} è stata riusata prima che il suo buffer precedente fosse liberato, così il driver ha liberato quello nuovo, non ancora spedito.`,
        );
        const free = { message: text('It was freed here.', 'È stato liberato qui.'), site: watch.here() };
        watch.report('ring-overrun', message, displaced.by, { related: [free] });
      } else {
        watch.report(
          'buffer-in-flight',
          text(
            `The buffer of slot ${index} was freed before the card had sent it (HEAD = ${this.card.state.head}).`,
            `Il buffer della posizione ${index} è stato liberato prima che la scheda lo spedisse (HEAD = ${this.card.state.head}).`,
          ),
          watch.here(),
          { related: [handOver(slot)] },
        );
      }
    });
  }

  /** At `wfi` the driver has dealt with every sent slot that it knows of. */
  private handled(): void {
    const { state, card } = this;
    state.slots.forEach((slot, index) => {
      if (!slot?.wire || ringDistance(index, state.head, card.slots) <= state.unseen) return;
      slot.handled = true;
      if (slot.block < 0) state.slots[index] = null;
    });
  }
}
