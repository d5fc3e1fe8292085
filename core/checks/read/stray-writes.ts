import { type Address, hex } from '../../common/address';
import type { FindingCode } from '../../common/findings';
import { byteCount, text, type Text } from '../../common/text';
import type { Site } from '../../kernel/site';
import type { Watch } from '../watch';
import type { Read } from './contract';

const NEARBY = 64;

/** A write by the driver to user memory that no call in progress has offered. `latest` is the last call that returned. */
export function reportStrayWrite(watch: Watch, address: Address, reads: readonly Read[], latest: Read | null): void {
  const near = ({ buffer, size }: Read): boolean => address >= buffer - NEARBY && address < buffer + size + NEARBY;
  const pastCounter = reads.some(({ counter }) => counter !== null && address >= counter && address < counter + 8);
  const read = reads.find(near);
  const hint = text(
    'Count the bytes that get stored, and the interrupts that the device raises: can there be one more than you expect?',
    'Conta i byte che vengono scritti e le interruzioni che la periferica invia: può essercene una in più del previsto?',
  );
  if (pastCounter) {
    watch.report(
      'wrong-result',
      text(
        'The driver wrote past the end of quanti, which has only 4 bytes.',
        'Il driver ha scritto oltre la fine di quanti, che ha solo 4 byte.',
      ),
      watch.here(),
      { hint: text('Compare its type with the declaration.', 'Confronta il suo tipo con la dichiarazione.') },
    );
  } else if (read) {
    const index = address < read.buffer ? address - read.buffer : Math.max(address - read.buffer, read.size);
    watch.report(
      'wire-mismatch',
      text(
        `The driver wrote buf[${index}], but the caller offered only ${byteCount(read.size)}.`,
        `Il driver ha scritto buf[${index}], ma il chiamante ha offerto solo ${read.size} byte.`,
      ),
      watch.here(),
      { hint },
    );
  } else if (latest && near(latest)) {
    watch.report(
      'wire-mismatch',
      text(
        `The driver wrote buf[${address - latest.buffer}] of a call that had already returned.`,
        `Il driver ha scritto buf[${address - latest.buffer}] di una chiamata che era già ritornata.`,
      ),
      watch.here(),
      { hint },
    );
  } else {
    watch.report(
      'wire-mismatch',
      text(
        `The driver wrote ${hex(address)}, user memory that is in the buffer of no call in progress.`,
        `Il driver ha scritto ${hex(address)}, memoria utente che non sta nel buffer di alcuna chiamata in corso.`,
      ),
    );
  }
}

/**
 * The address of a buffer on the caller's stack, used in another process. The v5 kernel has no `access` and leaves it to
 * the caller to pass a shared buffer, so a driver written for it only gets a warning.
 */
export function reportPrivateBuffer(watch: Watch, code: FindingCode, read: Read, deed: Text, site: Site): void {
  const { platform, state } = watch.kernel;
  const writtenForV5 = platform.era === 'v5' || state.usesTrojanMacros;
  watch.report(
    code,
    text(
      `${deed.en}, but buf (${hex(read.buffer)}) is on the caller's stack, and in another process that address leads elsewhere.`,
      `${deed.it}, ma buf (${hex(read.buffer)}) sta sulla pila del chiamante, e in un altro processo quell'indirizzo porta altrove.`,
    ),
    site,
    {
      severity: writtenForV5 ? 'warning' : 'error',
      hint: text(
        'Each process has a stack of its own at the same addresses. Either use buf only in the caller, or accept only shared buffers.',
        'Ogni processo ha una propria pila agli stessi indirizzi. Usa buf solo nel chiamante, oppure accetta solo buffer condivisi.',
      ),
    },
  );
}
