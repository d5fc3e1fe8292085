import { byteCount, text, type Text } from '../../common/text';
import type { Arrival, Outcome, PendingCall, ReceiveContract } from './contract';
import { bufferSize, deliver, holds, reportAbort, reportEarlyReturn, reportMisdelivery } from './delivery';
import type { Inbox } from './inbox';

/** What an exam's text says about a `bool receive` that both waits for a message and delivers it. */
export interface OneCallRules {
  /** `refuse`: false, and the message may be kept or discarded. `truncate`: false, with as much as fits. */
  whenTooLong: 'refuse' | 'truncate';
  /** The port that a call asks for, if there are ports. */
  portOf?(call: PendingCall): number;
  /** Whether the call may return false whatever has arrived. */
  mayFail?(inbox: Inbox, call: PendingCall): boolean;
}

function wrongResult({ watch }: Inbox, result: boolean, reason: Text): void {
  watch.reportResult(
    'wrong-result',
    text(`receive returned ${result} ${reason.en}.`, `receive ha restituito ${result} ${reason.it}.`),
  );
}

function wrongAboutFit(inbox: Inbox, call: PendingCall, result: boolean, arrival: Arrival): void {
  const { en, it } = inbox.describe(arrival);
  const [length, size] = [inbox.payloadOf(arrival).length, bufferSize(call)];
  const reason = text(
    `although ${en} has ${byteCount(length)} and the buffer holds ${size}`,
    `anche se ${it} ha ${length} byte e il buffer ne contiene ${size}`,
  );
  wrongResult(inbox, result, reason);
}

export function oneCall({ whenTooLong, portOf, mayFail }: OneCallRules): Pick<ReceiveContract, 'judge' | 'readyFor'> {
  const queueFor = (inbox: Inbox, call: PendingCall): Arrival[] =>
    inbox.state.arrivals.filter((arrival) => arrival.complete && (!portOf || inbox.messageOf(arrival).port === portOf(call)));

  function judge(inbox: Inbox, call: PendingCall, outcome: Outcome): void {
    const { watch, state } = inbox;
    if (outcome === 'abort') return reportAbort(inbox, call);
    if (outcome > 1) {
      return watch.reportResult(
        'wrong-result',
        text(
          `receive returned ${outcome}, which is neither true nor false.`,
          `receive ha restituito ${outcome}, che non è né true né false.`,
        ),
      );
    }
    const result = outcome === 1;
    const queue = queueFor(inbox, call);
    const rivals = state.calls.filter((other) => other !== call && portOf?.(other) === portOf?.(call)).length;
    const candidates = inbox.withinReach(
      queue.filter(({ fate }) => fate !== 'gone'),
      rivals,
    );
    const tooLong = (arrival: Arrival): boolean => inbox.payloadOf(arrival).length > bufferSize(call);
    const { bad } = watch.pointers.standingOf(watch.call);
    if (!result && (bad || mayFail?.(inbox, call))) return;

    if (!result && whenTooLong === 'refuse') {
      // The message that did not fit may have gone to another reader since.
      const refused = [...candidates, ...queue.filter(({ index }) => call.missed.includes(index))].filter(tooLong);
      for (const arrival of refused) if (arrival.fate === 'due') arrival.fate = 'optional';
      if (refused.length > 0) state.refusedAt = watch.here();
      if (refused.length > 0) return;
    }
    const delivered = candidates.find((arrival) => result !== tooLong(arrival) && holds(inbox, call, arrival));
    if (delivered) {
      const passedOver = rivals === 0 ? candidates.slice(0, candidates.indexOf(delivered)) : [];
      for (const arrival of passedOver) inbox.remove(arrival);
      return deliver(inbox, call, delivered);
    }
    if (!result && call.written.every((bytes) => bytes === 0) && watch.pointers.excuseRefusal()) return;
    if (watch.pointers.reportIfBad(text('returned true', 'ha restituito true'))) return;
    const expected =
      candidates.find((arrival) => holds(inbox, call, arrival)) ?? candidates.find(({ fate }) => fate === 'due') ?? candidates[0];
    if (!expected) reportEarlyReturn(inbox, call);
    else if (result === tooLong(expected)) wrongAboutFit(inbox, call, result, expected);
    else reportMisdelivery(inbox, call, expected);
  }

  return { judge, readyFor: (inbox, call) => queueFor(inbox, call).find(({ fate }) => fate === 'due') };
}
