import type { Arrival, Outcome, PendingCall, ReceiveContract } from '../../checks/receive/contract';
import { judgeAnnouncement, judgeCopy } from '../../checks/receive/delivery';
import type { Inbox } from '../../checks/receive/inbox';
import { reportGivenBack } from '../../checks/receive/slots';
import { text } from '../../common/text';

function reservationOf(inbox: Inbox, { process }: PendingCall): Arrival | undefined {
  return inbox.waiting.findLast(({ owner }) => owner === process);
}

function orphansOf({ waiting, watch }: Inbox): Arrival[] {
  return waiting.filter(({ owner }) => owner !== 0 && !watch.kernel.scheduler.find(owner));
}

function judgeWaitnet(inbox: Inbox, call: PendingCall, outcome: Outcome): void {
  const { waiting, state } = inbox;
  const own = reservationOf(inbox, call);
  const rivals = state.calls.filter((other) => other !== call && other.name === 'waitnet').length;
  const fresh = inbox.withinReach(
    waiting.filter(({ owner }) => owner === 0),
    rivals,
  );
  const candidates = own?.fate === 'due' ? [own] : [...(own ? [own] : []), ...orphansOf(inbox), ...fresh];
  const announced = judgeAnnouncement(inbox, call, outcome, candidates);
  if (announced) announced.owner = call.process;
}

function reportDroppedOrphan(inbox: Inbox): void {
  const orphans = orphansOf(inbox).filter(({ fate }) => fate === 'due');
  const piece = inbox.state.pieces.find(
    ({ message, givenBackAt }) => givenBackAt && orphans.some(({ index }) => index === message),
  );
  const sequel = text(
    'Its reader has ended, so the message is due to the next one that calls waitnet.',
    'Il suo lettore è terminato, quindi il messaggio spetta al prossimo che chiama waitnet.',
  );
  if (piece?.givenBackAt) reportGivenBack(inbox, piece, piece.givenBackAt, sequel);
}

function judgeReceive(inbox: Inbox, call: PendingCall, outcome: Outcome): void {
  const { watch } = inbox;
  const own = reservationOf(inbox, call);
  if (own) {
    judgeCopy(inbox, call, outcome, own);
    return reportDroppedOrphan(inbox);
  }
  if (outcome === 'abort' || (watch.pointers.standingOf(watch.call).bad && call.written[0] === 0)) return;
  watch.reportResult(
    'wrong-result',
    text(
      `receive returned to process ${call.process}, which had no message reserved; it should have aborted it.`,
      `receive è ritornata al processo ${call.process}, che non aveva prenotato alcun messaggio; doveva abortirlo.`,
    ),
  );
}

/** Each message is reserved for one process, and they may be copied in any order. */
export const contract: ReceiveContract = {
  card: {
    slots: 4,
    writesBack: 'len',
    timing: { batches: [2, 0, 3, 1, 0, 0, 3, 0, 2, 1, 0, 0], repeats: true, alwaysInterrupts: false, drops: false },
  },
  headerFields: ['src', 'dst'],
  bufferSize: 2048,
  slotIsDue: 'on-delivery',
  // A reader that is already asleep need not be woken for a dead process's message.
  readyFor: (inbox, call) => inbox.waiting.find(({ owner, fate }) => fate === 'due' && (owner === 0 || owner === call.process)),
  judge: (inbox, call, outcome) => (call.name === 'waitnet' ? judgeWaitnet : judgeReceive)(inbox, call, outcome),
};
