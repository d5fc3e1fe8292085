import { firstDifference } from '../../common/bytes';
import { byteCount, text, type Text } from '../../common/text';
import type { Site } from '../../kernel/site';
import type { FindingCode } from '../../common/findings';
import type { DraftDetails } from '../draft';
import type { Watch } from '../watch';
import { type Answer, isPrivate, type Outcome, type Read, showByte } from './contract';

/** The first byte of the outcome that the buffer does not hold, or -1. */
export function firstWrongByte({ bytes }: Outcome, actual: Answer): number {
  const found = actual.bytes.subarray(0, bytes.length);
  return Buffer.compare(bytes, found) === 0 ? -1 : firstDifference(bytes, found);
}

export function fits(expected: Outcome, actual: Answer): boolean {
  const { length } = expected.bytes;
  return (actual.count ?? length) === length && actual.result === expected.result && firstWrongByte(expected, actual) < 0;
}

/** At the given line if there is one, or else where the primitive returned. */
export function reportAt(watch: Watch, site: Site | null, code: FindingCode, message: Text, details: DraftDetails = {}): void {
  if (site) watch.report(code, message, site, details);
  else watch.reportResult(code, message, details);
}

/** Says how an answer differs from the outcome that it comes closest to. */
export function reportWrongAnswer(watch: Watch, name: string, read: Read, expected: Outcome, actual: Answer): void {
  const { bytes, reason } = expected;
  const offset = firstWrongByte(expected, actual);
  if (offset >= 0) {
    const [found, wanted] = [showByte(actual.bytes[offset]), showByte(bytes[offset])];
    return reportAt(
      watch,
      read.wroteBufferAt,
      'wire-mismatch',
      text(
        `${name} returned with ${found} in buf[${offset}], but byte ${offset} of the ${bytes.length} due to this call is ${wanted}.`,
        `${name} è ritornata con ${found} in buf[${offset}], ma il byte ${offset} dei ${bytes.length} che spettano a questa chiamata è ${wanted}.`,
      ),
    );
  }
  if (actual.count !== null && actual.count !== bytes.length) {
    return reportAt(
      watch,
      read.wroteCounterAt,
      'wrong-result',
      text(
        `${name} left ${actual.count} in quanti instead of ${bytes.length}: ${reason.en}.`,
        `${name} ha lasciato ${actual.count} in quanti invece di ${bytes.length}: ${reason.it}.`,
      ),
    );
  }
  const shown = ['false', 'true'][actual.result] ?? actual.result;
  watch.reportResult(
    'wrong-result',
    text(
      `${name} returned ${shown} instead of ${expected.result !== 0}: ${reason.en}.`,
      `${name} ha restituito ${shown} invece di ${expected.result !== 0}: ${reason.it}.`,
    ),
  );
}

function wrongAbortHint(counter: Read['counter'], site: Site): Text | undefined {
  if (counter === null) return undefined;
  if (site.at?.assembly) {
    return text(
      'Which value did the stub test? quanti takes 4 bytes: an instruction that reads 8 also gets whatever lies after it.',
      'Quale valore ha controllato lo stub? quanti occupa 4 byte: un’istruzione che ne legge 8 prende anche ciò che lo segue.',
    );
  }
  if (!isPrivate(counter)) return undefined;
  return text(
    "Which of your tests turned it down? Here quanti is on the caller's stack, as it usually is, and so it is not shared.",
    'Quale dei tuoi controlli l’ha respinta? Qui quanti si trova sulla pila del chiamante, come accade di solito, e quindi non è condiviso.',
  );
}

export function reportWrongAbort(watch: Watch, name: string, { device, size, counter }: Read): void {
  watch.reportResult(
    'wrong-result',
    text(
      `${name} aborted a caller that asked device ${device} for ${byteCount(size)}, into memory that it may write.`,
      `${name} ha abortito un chiamante che chiedeva ${size} byte alla periferica ${device}, in memoria in cui può scrivere.`,
    ),
    { hint: wrongAbortHint(counter, watch.here()) },
  );
}
