import { type Answer, idMark, type Outcome, type Read, type ReadContract, showByte } from '../../checks/read/contract';
import { firstWrongByte, reportAt } from '../../checks/read/judge-result';
import { ReadModel } from '../../checks/read/model';
import type { Watch } from '../../checks/watch';
import { toHex } from '../../common/bytes';
import type { HappeningOf } from '../../common/events';
import type { Cell, CellSide, CellState, Picture } from '../../common/picture';
import { byteCount, text } from '../../common/text';
import type { ByteInput } from '../../devices/byte-input';
import type { Site } from '../../kernel/site';
import { UNMAPPED } from '../../machine/paging';

const MAX_CELLS = 320;
/** Bytes taken past the end of a read that the picture shows. */
const MAX_SURPLUS = 8;
/** The lines of this many reads of RBR are kept. */
const REMEMBERED = 64;

export const CONTRACT: ReadContract = {
  name: 'ceread',
  macro: 'IO_TIPO_CEREAD',
  declaration: 'void ceread(natl id, char* buf, natl& quanti, char stop)',
  returns: 'void',
  parameters: ['id', 'buf', 'quanti&', 'stop'],
  servesStacks: false,
};

interface Port {
  /** The call that last enabled interrupts. */
  enabler: number;
  takenAt: Site[];
  /** The latest read of RBR that found nothing new. */
  staleAt: Site | null;
  /** Bytes taken since the last one that a call was waiting for. */
  surplus: number;
}

function side(state: CellState, byte?: number): CellSide {
  if (byte === undefined) return { state, fields: {}, bytes: '' };
  return { state, fields: { byte: showByte(byte) }, bytes: toHex(Uint8Array.of(byte)) };
}

/** Each call gets the next bytes of its device, up to `quanti` of them or through `stop`. */
export class StreamModel extends ReadModel<ByteInput, Port[]> {
  constructor(watch: Watch, devices: readonly ByteInput[]) {
    super(
      watch,
      devices,
      CONTRACT,
      devices.map(() => ({ enabler: -1, takenAt: [], staleAt: null, surplus: 0 })),
    );
  }

  /** Until a call returns, its bytes may be anywhere: the picture then follows RBR, and only afterwards the buffer. */
  picture(): Picture {
    const read = this.shownRead;
    if (!read) return { shape: 'stream', marks: [], cells: [] };
    const { source, delivered } = this.devices[read.device];
    const actual = read.ending?.actual;
    const { bytes, from } = read.ending?.expected ?? this.outcomes(read, read.start < 0 ? delivered : read.start)[0];
    const surplus = this.watch.state.failed ? this.state.own[read.device].surplus : 0;
    const count = actual?.count ?? read.progress + surplus;
    const length = Math.min(
      MAX_CELLS,
      bytes.length + MAX_SURPLUS,
      Math.max(bytes.length, actual ? Math.min(count, read.size) : count),
    );
    const cells = Array.from({ length }, (_, index): Cell => {
      const wanted = bytes.at(index);
      const state = actual ? 'done' : index < read.progress ? 'filled' : 'offered';
      const found = actual ? actual.bytes[index] : index < count ? source.at(from + index) : undefined;
      if (wanted === undefined)
        return { index, expected: side('free'), actual: side(actual ? 'done' : 'filled', found), differences: ['state'] };
      return {
        index,
        expected: side(state, wanted),
        actual: side(state, found),
        differences: actual && found !== wanted ? ['byte'] : [],
      };
    });
    const mark = actual
      ? { name: 'quanti', expected: bytes.length, actual: count }
      : { name: 'bytes', expected: read.progress, actual: count };
    return { shape: 'stream', marks: [idMark(read), mark], cells };
  }

  cellMemory(index: number): { physical: number; size: number } | null {
    const read = this.shownRead;
    const physical = read && index >= 0 ? this.watch.machine.paging.physical(read.buffer + index, read.space) : UNMAPPED;
    return physical === UNMAPPED ? null : { physical, size: 1 };
  }

  protected outcomes({ device, size, stop }: Read, from: number): Outcome[] {
    const all = this.devices[device].source.slice(from, size);
    const shown = showByte(stop);
    const whole = {
      from,
      to: from + size,
      bytes: all,
      result: 0,
      reason: text(
        `the caller asked for ${byteCount(size)}, and stop (${shown}) does not come sooner`,
        `il chiamante ha chiesto ${size} byte, e stop (${shown}) non arriva prima`,
      ),
    };
    const length = all.indexOf(stop) + 1;
    if (length === 0 || length === size) return [whole];
    const stopped = {
      from,
      to: from + length,
      bytes: all.subarray(0, length),
      result: 0,
      reason: text(
        `the read ends with stop (${shown}) in buf[${length - 1}], which counts too`,
        `la lettura termina con stop (${shown}) in buf[${length - 1}], che va contato`,
      ),
    };
    if (stop < 0x80) return [stopped];
    // The text speaks of a character, so a driver that knows only ASCII ones is let off.
    const caveat = {
      message: text(
        `ceread went on past stop (${shown}), which came at byte ${length - 1}.`,
        `ceread è andata oltre stop (${shown}), che è arrivato al byte ${length - 1}.`,
      ),
      hint: text(
        'char is signed and natb is not. What do they compare as, above 127?',
        'char ha il segno e natb no. Come vengono confrontati, sopra 127?',
      ),
    };
    return [stopped, { ...whole, caveat }];
  }

  protected accessed(device: number, { register, write, value }: HappeningOf<'port'>): void {
    if (register === 'RBR') {
      this.taken(device);
    } else if (register === 'CTL' && write && (value & 1) !== 0) {
      this.checkStart(device);
      const port = this.state.own[device];
      port.enabler = this.ownRead?.since ?? port.enabler;
    }
  }

  protected explain(read: Read, expected: Outcome, actual: Answer): void {
    const { watch } = this;
    const { staleAt, takenAt } = this.state.own[read.device];
    const { source, delivered } = this.devices[read.device];
    const offset = firstWrongByte(expected, actual);
    const position = expected.from + offset;
    if (offset < 0) return this.explainSurplus(read, expected, actual);
    if (staleAt && staleAt.step > read.since) {
      watch.report(
        'wire-mismatch',
        text(
          `RBR was read while it held no new byte, and buf[${offset}] ended up as ${showByte(actual.bytes[offset])} instead of ${showByte(expected.bytes[offset])}.`,
          `RBR è stato letto quando non conteneva un nuovo byte, e buf[${offset}] vale ${showByte(actual.bytes[offset])} invece di ${showByte(expected.bytes[offset])}.`,
        ),
        staleAt,
        {
          hint: text(
            'What tells the driver that the next byte has come?',
            'Che cosa dice al driver che il byte successivo è arrivato?',
          ),
        },
      );
    } else if (position >= delivered) {
      reportAt(
        watch,
        read.signalledAt,
        'wire-mismatch',
        text(
          `ceread was let go after ${offset} of its ${byteCount(expected.bytes.length)}: ${expected.reason.en}.`,
          `ceread è stata lasciata proseguire dopo ${offset} dei suoi ${expected.bytes.length} byte: ${expected.reason.it}.`,
        ),
        {
          hint: text(
            'When exactly is a read over, and who finds out?',
            'Quando finisce esattamente una lettura, e chi se ne accorge?',
          ),
        },
      );
    } else if (delivered - position <= REMEMBERED && actual.bytes[offset] === source.at(position + 1)) {
      watch.report(
        'wire-mismatch',
        text(
          `The byte ${showByte(source.at(position))} was taken from RBR here and then lost: buf[${offset}] holds the one after it.`,
          `Il byte ${showByte(source.at(position))} è stato prelevato da RBR qui e poi perso: buf[${offset}] contiene quello successivo.`,
        ),
        takenAt[position % REMEMBERED],
        {
          hint: text(
            'Every read of RBR uses up a byte. Does a caller want this one?',
            'Ogni lettura di RBR consuma un byte. Questo serve a qualche chiamante?',
          ),
        },
      );
    }
  }

  private explainSurplus({ device }: Read, { bytes, to, reason }: Outcome, { count }: Answer): void {
    const { source, delivered } = this.devices[device];
    if ((count ?? 0) <= bytes.length || delivered <= to || delivered - to > REMEMBERED) return;
    const byte = showByte(source.at(to));
    this.watch.report(
      'wire-mismatch',
      text(
        `The byte ${byte} was taken from RBR here, but it belongs to the next call: ${reason.en}.`,
        `Il byte ${byte} è stato prelevato da RBR qui, ma spetta alla chiamata successiva: ${reason.it}.`,
      ),
      this.state.own[device].takenAt[to % REMEMBERED],
      {
        hint: text(
          'What ends a read? And what does the device do if RBR is read while its interrupts are enabled?',
          'Che cosa fa finire una lettura? E che cosa fa la periferica se RBR viene letto con le interruzioni abilitate?',
        ),
      },
    );
  }

  private taken(device: number): void {
    const { state, delivered } = this.devices[device];
    const port = this.state.own[device];
    this.checkStart(device);
    if (!state.full) {
      port.staleAt = this.watch.here();
      return;
    }
    port.takenAt[delivered % REMEMBERED] = this.watch.here();
    const wanting = this.readsOf(device).filter((read) => read.progress < read.size && !this.hasStopped(read));
    const read =
      wanting.find((candidate) => candidate === this.ownRead) ??
      wanting.find(({ progress }) => progress > 0) ??
      wanting.find(({ since }) => since === port.enabler);
    port.surplus = read ? 0 : port.surplus + 1;
    if (!read) return;
    this.serve(read);
    read.progress++;
  }

  private hasStopped({ device, start, progress, stop }: Read): boolean {
    return progress > 0 && this.devices[device].source.at(start + progress - 1) === stop;
  }
}
