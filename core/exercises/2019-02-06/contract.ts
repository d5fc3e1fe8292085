import type { Outcome, PendingCall, ReceiveContract } from '../../checks/receive/contract';
import { judgeAnnouncement, judgeCopy } from '../../checks/receive/delivery';
import type { Inbox } from '../../checks/receive/inbox';
import { CHAINING_CARD } from '../receive/family';

/** Any message that was the oldest at some moment of the call is a right answer. */
function judgeWaitnet(inbox: Inbox, call: PendingCall, outcome: Outcome): void {
  const { arrivals, calls } = inbox.state;
  const copying = calls.filter(({ name }) => name === 'receive').length;
  const missed = arrivals.filter(({ index }) => call.missed.includes(index));
  const candidates = [...inbox.withinReach(inbox.waiting, copying), ...missed];
  const announced = judgeAnnouncement(inbox, call, outcome, candidates);
  if (!announced) return;
  announced.owner = call.process;
  for (const earlier of inbox.waiting) if (earlier.fate === 'optional' && earlier.index < announced.index) inbox.remove(earlier);
}

function judgeReceive(inbox: Inbox, call: PendingCall, outcome: Outcome): void {
  const [oldest] = inbox.waiting;
  if (oldest?.owner) judgeCopy(inbox, call, outcome, oldest);
  else if (outcome !== 'abort' && !inbox.watch.pointers.standingOf(inbox.watch.call).bad) inbox.state.undefinedBehaviour = true;
}

/** One message at a time is announced, to everybody, and any process may copy it. */
export const contract: ReceiveContract = {
  card: CHAINING_CARD,
  headerFields: ['src', 'dst'],
  bufferSize: 1024,
  slotIsDue: 'on-delivery',
  readyFor: (inbox) => inbox.waiting.find(({ fate }) => fate === 'due'),
  judge: (inbox, call, outcome) => (call.name === 'waitnet' ? judgeWaitnet : judgeReceive)(inbox, call, outcome),
};
