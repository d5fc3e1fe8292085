import { byteCount, text, type Text } from '../../common/text';
import type { Watch } from '../watch';
import type { PendingSend, TransmitContract } from './contract';

export type SendOutcome = 'true' | 'false' | 'abort';

const OUTCOMES: Record<SendOutcome, Text> = {
  true: text('returned true', 'ha restituito true'),
  false: text('returned false', 'ha restituito false'),
  abort: text('aborted its caller', 'ha abortito il chiamante'),
};

export function tooLongReason({ maxLength }: TransmitContract, { length }: PendingSend): Text {
  return text(
    `a message of ${byteCount(length)}, when the limit is ${maxLength}`,
    `un messaggio di ${length} byte, quando il limite è ${maxLength}`,
  );
}

/** Reports a result that the exam text does not allow. `capacity` is the most slots that can be in use. */
export function judgeResult(
  watch: Watch,
  contract: TransmitContract,
  send: PendingSend,
  outcome: SendOutcome,
  capacity: number,
): void {
  const deed = OUTCOMES[outcome];
  const wrong = (en: string, it: string): void =>
    watch.reportResult('wrong-result', text(`send ${deed.en} ${en}.`, `send ${deed.it} ${it}.`));
  const { length, published, packets, allocationFailed, mostOccupied } = send;
  const tooLong = length > contract.maxLength;
  const full = contract.whenFull === 'false' && mostOccupied >= capacity;
  const standing = watch.pointers.standingOf(watch.call);

  if (contract.mayDropEmpty && length === 0 && published === 0 && outcome !== 'abort') return;
  if (outcome === 'true') {
    if (tooLong) return wrong(`for ${tooLongReason(contract, send).en}`, `per ${tooLongReason(contract, send).it}`);
    if (watch.pointers.reportIfBad(deed) || published === packets.length) return;
    if (allocationFailed) return wrong('although it could not allocate a buffer', 'anche se non ha potuto allocare un buffer');
    if (full)
      return wrong(
        'although the ring was full and its message was dropped',
        'anche se la coda era piena e il messaggio è stato scartato',
      );
    return watch.reportResult(
      'ring-mismatch',
      published === 0
        ? text(
            `send returned true, but TAIL did not move for its message of ${byteCount(length)}, so the card will never send it.`,
            `send ha restituito true, ma TAIL non si è mosso per il suo messaggio di ${length} byte, quindi la scheda non lo spedirà mai.`,
          )
        : text(
            `send returned true after queueing only ${published} of its ${packets.length} packets.`,
            `send ha restituito true dopo aver accodato solo ${published} dei suoi ${packets.length} pacchetti.`,
          ),
    );
  }
  if (published > 0) {
    return wrong(
      `after handing ${published} of its ${packets.length} packets to the card`,
      `dopo aver ceduto alla scheda ${published} dei suoi ${packets.length} pacchetti`,
    );
  }
  const mayBeTooLong = tooLong || (contract.mayRefuseMaxLength && length === contract.maxLength);
  if (mayBeTooLong && outcome === contract.whenTooLong) return;
  if (outcome === 'false' && !tooLong && (allocationFailed || full)) return;
  if ((!tooLong || standing.bad || outcome === 'abort') && watch.pointers.excuseRefusal()) return;
  if (tooLong) {
    const wanted =
      contract.whenTooLong === 'abort'
        ? text('abort the caller', 'abortire il chiamante')
        : text('return false', 'restituire false');
    const reason = tooLongReason(contract, send);
    return wrong(`for ${reason.en}; it should ${wanted.en}`, `per ${reason.it}; dovrebbe ${wanted.it}`);
  }
  if (outcome === 'abort')
    return wrong(`over a message of ${byteCount(length)} that it may read`, `per un messaggio di ${length} byte che può leggere`);
  wrong(
    `for a valid message of ${byteCount(length)}, although no allocation failed and at most ${mostOccupied} of ${capacity} slots were in use`,
    `per un messaggio valido di ${length} byte, anche se nessuna allocazione è fallita e al più ${mostOccupied} posizioni su ${capacity} erano occupate`,
  );
}
