import type { Outcome, Read, ReadContract, Request } from '../../checks/read/contract';
import { type Flaw, ownMemoryFlaw, placeOf } from '../../checks/read/destination';
import { type Command, DmaModel } from '../../checks/read/dma-model';
import type { Watch } from '../../checks/watch';
import { hex, PAGE_SIZE, pageOffset } from '../../common/address';
import { overlaps } from '../../common/bytes';
import type { HappeningOf } from '../../common/events';
import type { Picture } from '../../common/picture';
import { byteCount, text, type Text } from '../../common/text';
import { type ListDma, MAX_ZONES, type Zone, ZONE_SIZE } from '../../devices/list-dma';
import { LIST_LENGTH, listPicture, type Operation, zoneAt } from './picture';

const MAX_SIZE = LIST_LENGTH * PAGE_SIZE;
const FIELD_OFFSETS = { addr: 0, len: 4, eod: 6 };

export const CONTRACT: ReadContract = {
  name: 'cedmaread',
  macro: 'IO_TIPO_CEDMAREAD',
  declaration: 'bool cedmaread(natl id, natl& quanti, char* buf)',
  returns: 'bool',
  parameters: ['id', 'quanti&', 'buf'],
  servesStacks: true,
};

interface Channel {
  command: Command | null;
  operation: Operation | null;
}

/** A flaw in one field of one descriptor. */
interface ListFlaw extends Omit<Flaw, 'part'> {
  index: number;
  part: keyof typeof FIELD_OFFSETS;
}

function capacityOf(zones: readonly Zone[]): number {
  return zones.reduce((bytes, { len }) => bytes + len, 0);
}

/** Each call is one operation of its device, and gets as much of what the device held as fits in `quanti`. */
export class ListModel extends DmaModel<ListDma, Channel> {
  constructor(watch: Watch, devices: readonly ListDma[]) {
    super(
      watch,
      devices,
      CONTRACT,
      devices.map(() => ({ command: null, operation: null })),
    );
  }

  picture(): Picture {
    const read = this.shownRead;
    const device = read?.device ?? 0;
    return listPicture(this.watch, this.devices[device], read, this.state.own[device].operation);
  }

  cellMemory(index: number): { physical: number; size: number } | null {
    const { pointer } = this.devices[this.shownRead?.device ?? 0].state;
    return index >= 0 && index < MAX_ZONES ? { physical: pointer + index * ZONE_SIZE, size: ZONE_SIZE } : null;
  }

  override written(physical: number, size: number): void {
    const { watch } = this;
    this.state.own.forEach(({ operation }, device) => {
      if (overlaps(physical, size, this.devices[device].state.pointer, LIST_LENGTH * ZONE_SIZE)) watch.redraw();
      const command = this.commandOf(device);
      if (!command || !operation || !overlaps(physical, size, operation.list, operation.zones.length * ZONE_SIZE)) return;
      const index = Math.max(0, Math.floor((physical - operation.list) / ZONE_SIZE));
      watch.report(
        'descriptor-in-flight',
        text(
          `Descriptor ${index} was written while device ${device} was working through the list.`,
          `Il descrittore ${index} è stato scritto mentre la periferica ${device} stava percorrendo la lista.`,
        ),
        watch.here(),
        {
          related: [this.startNote(command)],
          hint: text(
            'Whose is the list from the command to the interrupt, and what keeps other callers away from it?',
            "Di chi è la lista dal comando all'interruzione, e che cosa ne tiene lontani gli altri chiamanti?",
          ),
        },
      );
    });
    super.written(physical, size);
  }

  protected override forbidden({ buffer, size }: Request): Text | null {
    if (pageOffset(buffer) !== 0)
      return text(`buf (${hex(buffer)}) is not on a page boundary`, `buf (${hex(buffer)}) non è allineato alla pagina`);
    if (size === 0) return text('quanti is 0', 'quanti vale 0');
    return size > MAX_SIZE
      ? text(`quanti is ${size}, above the limit of ${MAX_SIZE}`, `quanti vale ${size}, oltre il limite di ${MAX_SIZE}`)
      : null;
  }

  protected outcomes({ device, size }: Read, from: number): Outcome[] {
    const { source, state } = this.devices[device];
    const batch = this.devices[device].batch(from);
    const bytes = source.slice(state.starts[from] ?? state.written, Math.min(batch, size));
    const reason = text(
      `the device held ${byteCount(batch)} and the buffer has room for ${size}`,
      `la periferica aveva ${batch} byte e nel buffer c'è posto per ${size}`,
    );
    return [{ from, to: from + 1, bytes, result: Number(batch <= size), reason }];
  }

  protected accessed(device: number, { register, write, value }: HappeningOf<'port'>): void {
    const command = write && register === 'CMD' && value === 1 ? this.startCommand(device) : null;
    if (command) this.start(device, command);
  }

  private start(device: number, command: Command): void {
    const { watch } = this;
    const {
      state: { pointer: list },
      delivered,
    } = this.devices[device];
    const zones = [zoneAt(watch, list, 0)];
    while (zones[zones.length - 1].eod === 0 && zones.length < MAX_ZONES) zones.push(zoneAt(watch, list, zones.length));
    const reads = this.readsOf(device);
    const unserved = reads.filter(({ start }) => start < 0);
    const read =
      placeOf(watch, reads, zones[0].addr)?.read ??
      reads.find((one) => one === this.ownRead) ??
      (unserved.length === 1 ? unserved[0] : null);
    const operation = { owner: read?.since ?? -1, list, batch: this.devices[device].batch(delivered), zones, flawed: false };
    this.state.own[device].operation = operation;
    command.stretches = zones.filter(({ len }) => len > 0).map(({ addr, len }) => ({ physical: addr, length: len }));
    if (read) {
      this.serve(read);
      read.progress = capacityOf(zones);
    }
    const misplaced = ownMemoryFlaw(watch, text('BMPTR', 'BMPTR'), { physical: list, length: ZONE_SIZE });
    if (misplaced) return watch.report(misplaced.code, misplaced.message, command.site, { related: misplaced.related });
    const flaw = this.listFlaw(device, command, operation, read);
    if (!flaw) return this.warnOfOldFlag(operation);
    operation.flawed = true;
    const physical = list + flaw.index * ZONE_SIZE + FIELD_OFFSETS[flaw.part];
    const blame = { kind: 'write', physical, since: read?.since ?? command.site.step } as const;
    watch.report(flaw.code, flaw.message, command.site, { related: flaw.related, hint: flaw.hint, blame });
  }

  private listFlaw(device: number, command: Command, { zones }: Operation, read: Read | null): ListFlaw | null {
    const hint = text(
      'What is in each field of each descriptor when a call begins?',
      "Che cosa c'è in ogni campo di ogni descrittore, quando inizia una chiamata?",
    );
    const mismatch = (index: number, part: ListFlaw['part'], message: Text): ListFlaw => ({
      code: 'ring-mismatch',
      message,
      related: [],
      index,
      part,
      hint,
    });
    const endless = (index: number): ListFlaw =>
      mismatch(
        index,
        'eod',
        text(
          `Descriptor ${index} is the last that this call needs, but its eod is 0, so the device goes on to whatever follows.`,
          `Il descrittore ${index} è l'ultimo che serve a questa chiamata, ma ha eod = 0, quindi la periferica prosegue con ciò che trova dopo.`,
        ),
      );
    let offset = 0;
    let last = -1;
    for (const [index, { addr, len }] of zones.entries()) {
      const subject = text(`Descriptor ${index}`, `Il descrittore ${index}`);
      const flaw = this.flawOf(device, subject, { physical: addr, length: len }, command.site);
      const place = len > 0 && !this.state.turns[device].blind ? placeOf(this.watch, this.readsOf(device), addr) : null;
      const isAstray = place !== null && (place.read !== read || place.offset !== offset);
      if ((flaw || isAstray) && last >= 0) return endless(last);
      if (flaw) return { ...flaw, index };
      if (isAstray) {
        const whose = place.read === read ? text('', '') : text(' of another call', " di un'altra chiamata");
        return mismatch(
          index,
          'addr',
          text(
            `${subject.en} points at buf[${place.offset}]${whose.en}, but the zones before it hold ${byteCount(offset)}.`,
            `${subject.it} punta a buf[${place.offset}]${whose.it}, ma le zone che lo precedono contengono ${offset} byte.`,
          ),
        );
      }
      offset += len;
      if (read && offset >= read.size && last < 0) last = index;
    }
    const end = zones.length - 1;
    if (zones[end].eod === 0)
      return endless(
        last >= 0
          ? last
          : Math.max(
              0,
              zones.findLastIndex(({ len }) => len > 0),
            ),
      );
    if (!read || offset >= read.size) return null;
    const endsEarly = zones.length * PAGE_SIZE < read.size;
    const short = zones.findIndex(({ len }) => len < PAGE_SIZE);
    return mismatch(
      endsEarly || short < 0 ? end : short,
      endsEarly ? 'eod' : 'len',
      text(
        `The list ends at descriptor ${end} with room for ${byteCount(offset)}, but the caller offered ${read.size}: data that fits would be lost.`,
        `La lista finisce al descrittore ${end} con posto per ${offset} byte, ma il chiamante ne ha offerti ${read.size}: andrebbero persi dati che ci stanno.`,
      ),
    );
  }

  private warnOfOldFlag({ zones, batch }: Operation): void {
    const index = zones.findIndex(({ eot }) => eot !== 0);
    if (index < 0 || capacityOf(zones.slice(0, index + 1)) >= batch) return;
    this.watch.report(
      'ring-mismatch',
      text(
        `Descriptor ${index} went to the device with eot already set. The course's device happens to clear it, but the exam text does not promise that.`,
        `Il descrittore ${index} è stato ceduto alla periferica con eot già a 1. Quella del corso lo azzera, ma il testo non lo garantisce.`,
      ),
      this.watch.here(),
      {
        severity: 'warning',
        hint: text('What has the call before left in the list?', 'Che cosa ha lasciato nella lista la chiamata precedente?'),
      },
    );
  }
}
