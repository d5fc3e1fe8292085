import { type Address, PAGE_SIZE } from '../../common/address';
import { overlaps, toHex } from '../../common/bytes';
import type { Happening } from '../../common/events';
import { byteCount, text, type Text } from '../../common/text';
import type { InputDevice } from '../../devices/input-device';
import type { Site } from '../../kernel/site';
import { irqOfDevice } from '../../machine/pci';
import type { Related } from '../draft';
import type { Outcome, Read } from './contract';
import { destinationFlaw, type Flaw, type Stretch } from './destination';
import { firstWrongByte, reportAt } from './judge-result';
import { ReadModel } from './model';
import { reportPrivateBuffer } from './stray-writes';

/** The bytes of a piece that a picture shows, beyond any that it takes to reach the first wrong one. */
const PREVIEW = 32;

/** A device's latest command. */
export interface Command {
  site: Site;
  stretches: Stretch[];
  /** Whether it ended while the request before was still unanswered, so that it raised none. */
  unannounced: boolean;
}

/** The expected and the actual bytes of one piece of a buffer, for a picture. */
export function pieceBytes({ expected, actual }: NonNullable<Read['ending']>, offset: number, length: number): [string, string] {
  const wanted = expected.bytes.subarray(offset, offset + Math.min(length, PAGE_SIZE));
  const found = actual.bytes.subarray(offset, offset + wanted.length);
  const shown = Math.max(0, firstWrongByte({ ...expected, bytes: wanted }, { ...actual, bytes: found })) + PREVIEW;
  return [toHex(wanted.subarray(0, shown)), toHex(found.subarray(0, shown))];
}

/** What bus masters share: one command at a time, memory that is the device's until it ends, and a request to answer. */
export abstract class DmaModel<Card extends InputDevice, Own extends { command: Command | null }> extends ReadModel<Card, Own[]> {
  override happened(what: Happening): void {
    if (what.kind === 'free') this.freed(what.address, what.size);
    if (what.kind === 'dma') this.noteUnannounced();
    super.happened(what);
  }

  override settled(): void {
    const { watch } = this;
    const waiting = (read: Read): boolean => watch.kernel.scheduler.find(read.process)?.state === 'blocked';
    this.state.own.forEach(({ command }, device) => {
      const reads = this.readsOf(device);
      const answered = !watch.machine.interrupts.isHigh(irqOfDevice(device));
      if (!command?.unannounced || !answered || this.commandOf(device) || reads.length === 0 || !reads.every(waiting)) return;
      watch.report(
        'unacknowledged-interrupt',
        text(
          `The transfer started here ended before STS was read for the one before, so it raised no request and ${this.contract.name} waits for ever.`,
          `Il trasferimento avviato qui è finito prima che si leggesse STS per quello precedente, quindi non ha inviato richieste e ${this.contract.name} attende per sempre.`,
        ),
        command.site,
        {
          hint: text(
            'How soon after the command can a transfer end?',
            'Quanto presto può finire un trasferimento, dopo il comando?',
          ),
        },
      );
    });
    super.settled();
  }

  protected explain(read: Read, expected: Outcome): void {
    const {
      watch,
      contract: { name },
    } = this;
    const command = this.commandOf(read.device);
    if (expected.to <= this.devices[read.device].delivered) return;
    const hint = text(
      'When exactly is a read over, and who finds out?',
      'Quando finisce esattamente una lettura, e chi se ne accorge?',
    );
    if (command && read.start >= 0) {
      return reportAt(
        watch,
        read.signalledAt,
        'buffer-in-flight',
        text(
          `${name} returned while the device was still at work on its ${byteCount(read.size)}.`,
          `${name} è ritornata mentre la periferica stava ancora lavorando ai suoi ${read.size} byte.`,
        ),
        { related: [this.startNote(command)], hint },
      );
    }
    reportAt(
      watch,
      read.signalledAt,
      'wire-mismatch',
      text(
        `${name} returned when the device had been asked for only ${read.progress} of its ${byteCount(read.size)}.`,
        `${name} è ritornata quando alla periferica erano stati chiesti solo ${read.progress} dei suoi ${read.size} byte.`,
      ),
      { hint },
    );
  }

  /** The command that the device is still carrying out. */
  protected commandOf(device: number): Command | null {
    return this.devices[device].backlog() > 0 ? this.state.own[device].command : null;
  }

  protected startNote({ site }: Command): Related {
    return { message: text('The transfer was started here.', 'Il trasferimento è stato avviato qui.'), site };
  }

  /** For a 1 written to CMD. Null if the device ignores it. */
  protected startCommand(device: number): Command | null {
    const { watch } = this;
    const current = this.commandOf(device);
    this.checkStart(device);
    if (current) {
      watch.report(
        'descriptor-in-flight',
        text(
          `Device ${device} was given a command while it was still carrying out the one before.`,
          `La periferica ${device} ha ricevuto un comando mentre stava ancora eseguendo il precedente.`,
        ),
        watch.here(),
        {
          related: [this.startNote(current)],
          hint: text(
            'What makes this code wait until the device is free, and its own?',
            'Che cosa fa attendere questo codice finché la periferica non è libera, e tutta sua?',
          ),
        },
      );
      return null;
    }
    return (this.state.own[device].command = { site: watch.here(), stretches: [], unannounced: false });
  }

  /** A private buffer translated in the wrong process is reported at once, at `site`, since it may be only a warning. */
  protected flawOf(device: number, subject: Text, stretch: Stretch, site: Site): Flaw | null {
    const { watch } = this;
    const flaw = stretch.length === 0 ? null : destinationFlaw(watch, this.readsOf(device), subject, stretch);
    const mapping = flaw && watch.machine.paging.mappingOf(stretch.physical);
    const meant = mapping && this.meantFor(mapping.address, mapping.space);
    if (!meant) return this.state.turns[device].blind ? null : flaw;
    const deed = text(
      `${subject.en} has an address that ${watch.running?.name} translated`,
      `${subject.it} usa un indirizzo tradotto da ${watch.running?.name}`,
    );
    reportPrivateBuffer(watch, 'bad-dma-address', meant, deed, site);
    return watch.state.failed ? flaw : null;
  }

  private noteUnannounced(): void {
    this.state.own.forEach((_, device) => {
      const command = this.commandOf(device);
      if (command) command.unannounced = this.watch.machine.interrupts.isHigh(irqOfDevice(device));
    });
  }

  private freed(address: Address, size: number): void {
    const { watch } = this;
    const offset = address - watch.kernel.allocator.io.start;
    this.devices.forEach((_, device) => {
      const command = this.commandOf(device);
      if (!command?.stretches.some(({ physical }) => overlaps(offset, size, watch.machine.paging.ioHeapOffset(physical), 1)))
        return;
      watch.report(
        'buffer-in-flight',
        text(
          `A block of ${byteCount(size)} was freed while device ${device} was still to fill it.`,
          `Un blocco di ${size} byte è stato liberato quando la periferica ${device} doveva ancora riempirlo.`,
        ),
        watch.here(),
        { related: [this.startNote(command)] },
      );
    });
  }
}
