import { compareSides } from '../../checks/cells';
import { idMark, type Outcome, type Read, type ReadContract } from '../../checks/read/contract';
import { type Flaw, placeOf, type Stretch } from '../../checks/read/destination';
import { type Command, DmaModel, pieceBytes } from '../../checks/read/dma-model';
import type { Watch } from '../../checks/watch';
import { hex, PAGE_SIZE, pageOffset } from '../../common/address';
import type { HappeningOf } from '../../common/events';
import type { Cell, CellSide, CellState, Picture } from '../../common/picture';
import { byteCount, text } from '../../common/text';
import type { SingleDma } from '../../devices/single-dma';
import type { Site } from '../../kernel/site';
import { UNMAPPED } from '../../machine/paging';

/** This many empty transfers in a row, with no call coming or going, will not stop. */
const ENDLESS = 64;
const SUBJECT = text('The transfer', 'Il trasferimento');

export const CONTRACT: ReadContract = {
  name: 'cedmaread',
  macro: 'IO_TIPO_CEREAD',
  declaration: 'void cedmaread(natl id, char* buf, natl quanti)',
  returns: 'void',
  parameters: ['id', 'buf', 'quanti'],
  servesStacks: false,
};

interface Channel {
  command: Command | null;
  /** Where the two registers were last written. */
  setAt: Record<Flaw['part'], Site | null>;
  /** The call that the latest transfers were for, and those transfers by the page of its buffer in which they began. */
  owner: number;
  transfers: Stretch[];
  /** The page whose transfer broke a rule, or -1. */
  flawed: number;
  /** Whether the driver has ever used a buffer of its own, after which the device's bytes cannot be followed. */
  bounces: boolean;
  empties: number;
}

function pageOf({ buffer }: Read, offset: number): number {
  return Math.floor((pageOffset(buffer) + offset) / PAGE_SIZE);
}

/** The part of a buffer that lies in one of its pages. */
function pieceOf({ buffer, size }: Read, page: number): { offset: number; length: number } {
  const offset = Math.max(0, page * PAGE_SIZE - pageOffset(buffer));
  return { offset, length: Math.min(size, (page + 1) * PAGE_SIZE - pageOffset(buffer)) - offset };
}

/** Each call gets the next `quanti` bytes of its device, in as many transfers as the driver likes. */
export class PagesModel extends DmaModel<SingleDma, Channel> {
  constructor(watch: Watch, devices: readonly SingleDma[]) {
    super(
      watch,
      devices,
      CONTRACT,
      devices.map(() => ({
        command: null,
        setAt: { addr: null, len: null },
        owner: -1,
        transfers: [],
        flawed: -1,
        bounces: false,
        empties: 0,
      })),
    );
  }

  picture(): Picture {
    const read = this.shownRead;
    if (!read) return { shape: 'pages', marks: [], cells: [] };
    const { owner, flawed } = this.state.own[read.device];
    const pages = Math.max(read.size === 0 ? 0 : pageOf(read, read.size - 1) + 1, owner === read.since ? flawed + 1 : 0);
    const cells = Array.from({ length: pages }, (_, page) => this.cellOf(read, page));
    const isShort = read.ending !== null && read.ending.expected.to > this.devices[read.device].delivered;
    const bytes = read.ending
      ? { name: 'bytes', expected: read.size, actual: isShort ? this.arrived(read) : read.size }
      : { name: 'bytes', expected: this.arrived(read), actual: this.arrived(read) };
    return { shape: 'pages', marks: [idMark(read), bytes], cells };
  }

  cellMemory(page: number): { physical: number; size: number } | null {
    const read = this.shownRead;
    if (!read || page < 0) return null;
    const { offset, length } = pieceOf(read, page);
    const physical = this.watch.machine.paging.physical(read.buffer + offset, read.space);
    return length > 0 && physical !== UNMAPPED ? { physical, size: length } : null;
  }

  protected outcomes({ device, size }: Read, from: number): Outcome[] {
    const reason = text(`the caller asked for ${byteCount(size)}`, `il chiamante ha chiesto ${size} byte`);
    return [{ from, to: from + size, bytes: this.devices[device].source.slice(from, size), result: 0, reason }];
  }

  protected accessed(device: number, { register, write, value }: HappeningOf<'port'>): void {
    if (!write) return;
    if (register !== 'CMD') this.state.own[device].setAt[register === 'BMPTR' ? 'addr' : 'len'] = this.watch.here();
    else if (value === 1) this.start(device);
  }

  private start(device: number): void {
    const { watch } = this;
    const channel = this.state.own[device];
    const command = this.startCommand(device);
    if (!command) return;
    const { pointer: physical, length } = this.devices[device].state;
    const stretch = { physical, length };
    const reads = this.readsOf(device);
    const place = placeOf(watch, reads, physical);
    const wanting = reads.filter(({ progress, size }) => progress < size);
    const read =
      place?.read ??
      wanting.find((one) => one === this.ownRead) ??
      wanting.find(({ start }) => start >= 0) ??
      wanting.at(0) ??
      reads.at(0);
    command.stretches.push(stretch);
    if (read) this.follow(channel, read);
    channel.empties = length === 0 ? channel.empties + 1 : 0;
    const flaw =
      this.flawOf(device, SUBJECT, stretch, channel.setAt.addr ?? command.site) ?? this.orderFlaw(channel, place, length);
    if (flaw)
      watch.report(flaw.code, flaw.message, channel.setAt[flaw.part] ?? command.site, {
        related: [...flaw.related, this.startNote(command)],
        hint: flaw.hint,
      });
    if (!place && length > 0) channel.bounces = true;
    if (!read || (length === 0 && !flaw)) return;
    if (place && !flaw) read.progress = place.offset;
    const page = pageOf(read, Math.min(read.progress, read.size));
    if (channel.flawed < 0) channel.transfers[page] = stretch;
    if (!flaw) read.progress = Math.min(read.size, read.progress + length);
    else if (channel.flawed < 0) channel.flawed = page;
  }

  private follow(channel: Channel, read: Read): void {
    this.serve(read);
    if (channel.owner !== read.since) Object.assign(channel, { owner: read.since, transfers: [], flawed: -1, empties: 0 });
  }

  /** The bytes come in order, so each transfer into the buffer must go on from the one before. */
  private orderFlaw({ bounces, empties }: Channel, place: ReturnType<typeof placeOf>, length: number): Flaw | null {
    if (empties >= ENDLESS) {
      const message = text(
        `${ENDLESS} transfers in a row have had BMLEN = 0, so the read never ends.`,
        `${ENDLESS} trasferimenti di seguito hanno avuto BMLEN = 0, quindi la lettura non finisce mai.`,
      );
      const hint = text(
        'How can the length come out as 0? Look at the width of each variable too.',
        'Come può la lunghezza risultare 0? Guarda anche quanti bit ha ciascuna variabile.',
      );
      return { code: 'runaway', message, related: [], part: 'len', hint };
    }
    if (!place || bounces || length === 0 || place.offset === place.read.progress || this.state.turns[place.read.device].blind)
      return null;
    const message = text(
      `The transfer goes to buf[${place.offset}], but ${byteCount(place.read.progress)} of the call have been transferred so far.`,
      `Il trasferimento va in buf[${place.offset}], ma finora sono stati trasferiti ${place.read.progress} byte della chiamata.`,
    );
    return { code: 'ring-mismatch', message, related: [], part: 'addr' };
  }

  /** How many of a call's bytes the device has finished writing. */
  private arrived(read: Read): number {
    const { owner, flawed } = this.state.own[read.device];
    const moving = owner === read.since && flawed < 0 ? (this.devices[read.device].state.transfer?.length ?? 0) : 0;
    return Math.max(0, read.progress - moving);
  }

  /** Expected: the part of the buffer in this page. Actual: the latest transfer for it, which may rightly be cut otherwise. */
  private cellOf(read: Read, page: number): Cell {
    const channel = this.state.own[read.device];
    const { offset, length } = pieceOf(read, page);
    const transfer = channel.owner === read.since ? channel.transfers.at(page) : undefined;
    const fieldsFrom = (skipped: number): CellSide['fields'] => ({
      addr: hex(this.watch.machine.paging.physical(read.buffer + offset + skipped, read.space)),
      len: String(length - skipped),
    });
    const fields: CellSide['fields'] = transfer ? { addr: hex(transfer.physical), len: String(transfer.length) } : {};
    if (transfer && page === channel.flawed) {
      const left = offset + length - read.progress;
      const expected: CellSide = {
        state: left > 0 ? 'offered' : 'free',
        fields: left > 0 ? fieldsFrom(length - left) : {},
        bytes: '',
      };
      return compareSides(page, expected, { state: 'offered', fields, bytes: '' });
    }
    const [wanted, found] = read.ending ? pieceBytes(read.ending, offset, length) : ['', ''];
    const progress: CellState = offset + length <= this.arrived(read) ? 'filled' : offset < read.progress ? 'offered' : 'free';
    const state = read.ending ? 'done' : progress;
    return {
      index: page,
      expected: { state, fields: fieldsFrom(0), bytes: wanted },
      actual: { state: wanted === found || progress === 'filled' ? state : progress, fields, bytes: found },
      differences: wanted === found ? [] : ['bytes'],
    };
  }
}
