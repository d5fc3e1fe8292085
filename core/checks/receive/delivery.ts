import { type Address, hex } from '../../common/address';
import { firstDifference } from '../../common/bytes';
import { byteCount, text, type Text } from '../../common/text';
import { showNumber } from '../watch';
import type { Arrival, Outcome, PendingCall } from './contract';
import type { Inbox } from './inbox';
import { reportGivenBack } from './slots';

const RETURNED_HERE = text('The call returned here.', 'La chiamata è ritornata qui.');

/** What a caller found when `receive` returned: which of its pointers is wrong, where, and how. */
interface Flaw {
  pointer: number;
  offset: number;
  how: Text;
}

/** The size that the caller gave for its buffer. */
export function bufferSize({ pointers }: PendingCall): number {
  const size = pointers.find(({ name }) => name === 'buf')?.size ?? 0;
  return size < 0 ? Infinity : size;
}

/** A primitive that reports the length separately delivers the payload alone; the others, the whole packet. */
function dataOf(inbox: Inbox, { pointers }: PendingCall, arrival: Arrival): Uint8Array {
  return pointers.some(({ name }) => name === 'len') ? inbox.payloadOf(arrival) : inbox.packetOf(arrival);
}

function callerBytes({ watch }: Inbox, address: Address, length: number): Uint8Array | null {
  const { paging, virtual, state } = watch.machine;
  return paging.userMayAccess(address, length, true) ? virtual.read(address, length, state.space) : null;
}

function callerNumber({ watch }: Inbox, name: string, address: Address): number {
  const { virtual, state } = watch.machine;
  return (name === 'src' ? virtual.word(address, state.space) : virtual.quad(address, state.space)) ?? 0;
}

function flawOf(inbox: Inbox, call: PendingCall, arrival: Arrival): Flaw | null {
  const data = dataOf(inbox, call, arrival);
  for (const [pointer, { name, address }] of call.pointers.entries()) {
    if (name === 'buf') {
      const wanted = data.subarray(0, bufferSize(call));
      const found = callerBytes(inbox, address, wanted.length) ?? new Uint8Array();
      const offset = firstDifference(wanted, found);
      if (offset < 0) continue;
      const [got, right] = [hex(found[offset] ?? 0, 2), hex(wanted[offset], 2)];
      const copied = call.written[pointer];
      const how =
        offset >= copied
          ? text(`with only ${copied} of ${byteCount(wanted.length)} copied`, `copiando solo ${copied} byte su ${wanted.length}`)
          : text(`with ${got} instead of ${right} at byte ${offset}`, `con ${got} invece di ${right} al byte ${offset}`);
      return { pointer, offset, how };
    }
    const found = callerNumber(inbox, name, address);
    const wanted = name === 'src' ? inbox.messageOf(arrival).src : data.length;
    if (found === wanted) continue;
    const [got, right] = [found, wanted].map(showNumber);
    return {
      pointer,
      offset: 0,
      how: text(`with ${name} = ${got} instead of ${right}`, `con ${name} = ${got} invece di ${right}`),
    };
  }
  return null;
}

/** Whether the caller now has this message, or as much of it as fits. */
export function holds(inbox: Inbox, call: PendingCall, arrival: Arrival): boolean {
  return flawOf(inbox, call, arrival) === null;
}

/** Takes a message that its caller now has. The text does not say that the rest of the buffer must be left alone. */
export function deliver(inbox: Inbox, call: PendingCall, arrival: Arrival): void {
  const { watch } = inbox;
  const pointer = call.pointers.findIndex(({ name }) => name === 'buf');
  const { length } = dataOf(inbox, call, arrival);
  const end = call.pointers[pointer].address + length;
  const surplus = call.written[pointer] > length ? callerBytes(inbox, end, call.written[pointer] - length) : null;
  const stale = surplus?.findIndex((byte) => byte !== 0) ?? -1;
  if (stale >= 0) {
    const { en, it } = inbox.describe(arrival);
    const physical = watch.machine.paging.physical(end + stale, watch.machine.state.space);
    const message = text(
      `receive copied ${byteCount(call.written[pointer])} for ${en}, which has ${length}: its caller also gets what was left of older messages.`,
      `receive ha copiato ${call.written[pointer]} byte, ma ${it} ne ha ${length}: al chiamante arrivano anche i resti di messaggi precedenti.`,
    );
    watch.report('wire-mismatch', message, watch.here(), {
      severity: 'warning',
      blame: { kind: 'write', physical, since: call.since, note: RETURNED_HERE },
      hint: text(
        'How long is this message, as opposed to its buffer?',
        'Quanto è lungo questo messaggio, e quanto il suo buffer?',
      ),
    });
  }
  inbox.remove(arrival);
}

/** Explains why the caller does not have the message that it should have. */
export function reportMisdelivery(inbox: Inbox, call: PendingCall, expected: Arrival): void {
  const { watch, state } = inbox;
  const flaw = flawOf(inbox, call, expected);
  if (!flaw || watch.state.failed) return;
  showMisdelivery(inbox, call, expected);
  const skipped = inbox.packetOf(expected).length - dataOf(inbox, call, expected).length;
  const lost = state.pieces.find(
    ({ message, givenBackAt, offset, length }) =>
      message === expected.index && givenBackAt && (offset === 0 || offset + length <= skipped + bufferSize(call)),
  );
  const other = state.arrivals.findLast((arrival) => arrival !== expected && holds(inbox, call, arrival));
  if (lost?.givenBackAt && (lost.overwritten || other)) {
    const sequel = text('receive returned without it here.', 'receive è ritornata qui senza quel messaggio.');
    return reportGivenBack(inbox, lost, lost.givenBackAt, sequel);
  }
  const wanted = inbox.describe(expected);
  const { name, address } = call.pointers[flaw.pointer];
  let message = text(`receive delivered ${wanted.en} ${flaw.how.en}.`, `receive ha consegnato ${wanted.it} ${flaw.how.it}.`);
  if (other && call.written.some((bytes) => bytes > 0)) {
    const got = inbox.describe(other);
    const again = other.fate === 'gone' ? text(' again', ' di nuovo') : text('', '');
    message = text(
      `receive delivered ${got.en}${again.en}, when its caller should get ${wanted.en}.`,
      `receive ha consegnato${again.it} ${got.it}, mentre al chiamante spetta ${wanted.it}.`,
    );
  }
  const code = name === 'buf' || other ? 'wire-mismatch' : 'wrong-result';
  if (flaw.offset >= call.written[flaw.pointer]) return watch.reportResult(code, message);
  const physical = watch.machine.paging.physical(address + flaw.offset, watch.machine.state.space);
  watch.report(code, message, watch.here(), { blame: { kind: 'write', physical, since: call.since, note: RETURNED_HERE } });
}

function showMisdelivery(inbox: Inbox, call: PendingCall, expected: Arrival): void {
  const data = dataOf(inbox, call, expected);
  const fields: Record<string, string> = {};
  const shown = Uint8Array.from(data);
  for (const { name, address } of call.pointers) {
    if (name === 'buf') shown.set(callerBytes(inbox, address, Math.min(data.length, bufferSize(call))) ?? []);
    else fields[`msg.${name}`] = showNumber(callerNumber(inbox, name, address));
  }
  const payload = shown.subarray(data.length - inbox.payloadOf(expected).length);
  inbox.state.misdelivered = { message: expected.index, payload, fields };
}

/** For a call that came back with nothing to give. */
export function reportEarlyReturn(inbox: Inbox, { name }: PendingCall): void {
  const partial = inbox.state.arrivals.find(({ complete }) => !complete);
  const reason = partial
    ? text(`before the last slot of ${inbox.describe(partial).en}`, `prima che ${inbox.describe(partial).it} fosse completo`)
    : text('although no message had arrived for its caller', 'anche se per il chiamante non era arrivato alcun messaggio');
  inbox.watch.reportResult('wrong-result', text(`${name} returned ${reason.en}.`, `${name} è ritornata ${reason.it}.`));
}

export function reportAbort({ watch }: Inbox, { name }: PendingCall): void {
  if (watch.pointers.excuseRefusal()) return;
  watch.reportResult(
    'wrong-result',
    text(
      `${name} aborted a caller that had done nothing wrong.`,
      `${name} ha abortito un chiamante che non aveva sbagliato nulla.`,
    ),
  );
}

/** Judges `void receive(buf, len)`, whose caller should get `expected`. */
export function judgeCopy(inbox: Inbox, call: PendingCall, outcome: Outcome, expected: Arrival): void {
  const { watch } = inbox;
  if (outcome === 'abort') return reportAbort(inbox, call);
  const { bad, pointless } = watch.pointers.standingOf(watch.call);
  const delivered = holds(inbox, call, expected);
  // It has no result, so a call that copied nothing may have been a refusal.
  if (pointless) expected.fate = 'optional';
  else if (delivered) deliver(inbox, call, expected);
  else if (!bad || call.written[0] > 0) reportMisdelivery(inbox, call, expected);
}

/** Judges `waitnet`, which may announce any of `candidates`. Returns the one that it did. */
export function judgeAnnouncement(
  inbox: Inbox,
  call: PendingCall,
  outcome: Outcome,
  candidates: readonly Arrival[],
): Arrival | undefined {
  const announced = candidates.find((arrival) => inbox.packetOf(arrival).length === outcome);
  const expected = candidates.find(({ fate }) => fate !== 'gone');
  if (announced) return announced;
  if (outcome === 'abort') {
    reportAbort(inbox, call);
  } else if (expected) {
    const { en, it } = inbox.describe(expected);
    const size = inbox.packetOf(expected).length;
    inbox.watch.reportResult(
      'wrong-result',
      text(
        `waitnet returned ${showNumber(outcome)}, but ${en} is waiting to be copied and has ${byteCount(size)}, header included.`,
        `waitnet ha restituito ${showNumber(outcome)}, ma ${it} è ancora da copiare e ha ${size} byte, intestazione compresa.`,
      ),
    );
  } else {
    reportEarlyReturn(inbox, call);
  }
  return undefined;
}
