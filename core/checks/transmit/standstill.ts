import { byteCount, text } from '../../common/text';
import { leakedBlocks } from '../leaks';
import type { Watch } from '../watch';
import type { ExpectedRing, TransmitContract } from './contract';
import { handOver } from './inspect-slot';
import { tooLongReason } from './judge-result';

/** With nothing moving, a `send` that may wait for room must be waiting for nothing else. */
export function reportNeedlessWait(watch: Watch, { sends }: ExpectedRing, capacity: number): void {
  const { kernel, machine } = watch;
  const send = sends.find(({ packets, published, mostOccupied }) => published > 0 || mostOccupied + packets.length <= capacity);
  const process = send && kernel.scheduler.find(send.process);
  // Waiting for a lock is someone else's fault, and with a free card it would be a deadlock.
  const awaitsLock = process?.state === 'blocked' && kernel.semaphores.find(process.semaphore)?.takenAt;
  if (!send || !process || awaitsLock || !machine.state.stalled) return;
  const message =
    send.published > 0
      ? text(
          'send waits here for the card after queueing its packets, but it must return without waiting for them to leave.',
          'send attende qui la scheda dopo aver accodato i suoi pacchetti, ma deve ritornare senza aspettare che partano.',
        )
      : text(
          `send waits here although there is room: it needs ${send.packets.length} slots, and only ${send.mostOccupied} of ${capacity} are in use.`,
          `send attende qui anche se c'è posto: le servono ${send.packets.length} posizioni, e ne sono occupate solo ${send.mostOccupied} su ${capacity}.`,
        );
  watch.report('blocked-call', message, kernel.siteOf(process));
}

/** A `send` that waits for room that the ring can never have. */
export function reportHopelessWait(watch: Watch, contract: TransmitContract, { sends }: ExpectedRing): void {
  const { kernel } = watch;
  const send = sends.find(({ length }) => contract.whenFull === 'wait' && length > contract.maxLength);
  const process = send && kernel.scheduler.find(send.process);
  if (!send || !process || kernel.semaphores.find(process.semaphore)?.takenAt) return;
  const { en, it } = tooLongReason(contract, send);
  const message = text(`send waits for ever for room for ${en}.`, `send attende per sempre il posto per ${it}.`);
  const hint = text('How many slots can be in use at once?', 'Quante posizioni possono essere occupate insieme?');
  watch.report('deadlock', message, kernel.siteOf(process), { hint });
}

/** For when the ring is empty and no call is in progress. Returns whether any buffer is lost. */
export function reportLostBuffers(watch: Watch, { slots, displaced }: ExpectedRing): boolean {
  const leaked = leakedBlocks(watch);
  if (leaked.length === 0) return false;
  const [block] = leaked;
  const index = slots.findIndex((slot) => slot?.block === block.offset);
  const slot = slots[index];
  const reuse = displaced.find((buffer) => buffer.block === block.offset);
  // A driver that frees nothing at all has a leak, not a ring that turned too early.
  if (reuse && !slots.some((other) => other && other.block >= 0) && leaked.length === displaced.length) {
    const message = text(
      `Slot ${reuse.slot} was used again before its previous buffer had been freed, and that buffer is now lost.`,
      `La posizione ${reuse.slot} è stata riusata prima che il suo buffer precedente fosse liberato, e quel buffer è andato perso.`,
    );
    const note = text('The lost buffer was allocated here.', 'Il buffer perso è stato allocato qui.');
    watch.report('ring-overrun', message, reuse.by, { related: [{ message: note, site: block.allocatedAt }] });
    return true;
  }
  const sentFrom = slot ? index : reuse?.slot;
  const fate =
    sentFrom === undefined
      ? text('was neither queued nor freed', 'non è stato né accodato né liberato')
      : text(`was sent from slot ${sentFrom} but never freed`, `è stato spedito dalla posizione ${sentFrom} ma mai liberato`);
  const others =
    leaked.length > 1
      ? text(`; ${leaked.length} blocks are lost in all`, `; in tutto sono persi ${leaked.length} blocchi`)
      : text('', '');
  const message = text(
    `The block of ${byteCount(block.size)} allocated here ${fate.en}${others.en}.`,
    `Il blocco di ${block.size} byte allocato qui ${fate.it}${others.it}.`,
  );
  watch.report('leak', message, block.allocatedAt, { related: slot ? [handOver(slot)] : [] });
  return true;
}
