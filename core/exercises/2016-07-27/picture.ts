import { compareSides } from '../../checks/cells';
import { idMark, type Read } from '../../checks/read/contract';
import { pieceBytes } from '../../checks/read/dma-model';
import type { Watch } from '../../checks/watch';
import { hex, PAGE_SIZE } from '../../common/address';
import type { Cell, CellSide, CellState, Mark, Picture } from '../../common/picture';
import { type ListDma, type Zone, ZONE_SIZE, zoneOf } from '../../devices/list-dma';

export const LIST_LENGTH = 10;

/** A list as it was handed to the device. */
export interface Operation {
  /** The `since` of the call that it is for, or -1. */
  owner: number;
  list: number;
  /** How many bytes the device held. */
  batch: number;
  zones: Zone[];
  /** Whether it broke a rule. */
  flawed: boolean;
}

export function zoneAt(watch: Watch, list: number, index: number): Zone {
  return zoneOf(watch.machine.memory.view(list + index * ZONE_SIZE, ZONE_SIZE));
}

function sideOf(state: CellState, { addr, len, eod, eot }: Zone, bytes = ''): CellSide {
  return { state, fields: { addr: hex(addr), len: String(len), eod: String(eod), eot: String(eot) }, bytes };
}

/** The plainest list for a call: a zone for each page. */
function plainZone(watch: Watch, { buffer, size, space }: Read, index: number): Zone | null {
  const left = size - index * PAGE_SIZE;
  if (left <= 0) return null;
  const addr = watch.machine.paging.physical(buffer + index * PAGE_SIZE, space);
  return { addr, len: Math.min(left, PAGE_SIZE), eod: Number(left <= PAGE_SIZE), eot: 0 };
}

/** What the device makes of a zone that comes after `before` bytes' worth of others. */
function filled(zone: Zone, batch: number, before: number): Zone {
  return { ...zone, len: Math.max(0, Math.min(zone.len, batch - before)), eot: Number(batch <= before + zone.len) };
}

function marksOf(read: Read): Mark[] {
  if (!read.ending) return [idMark(read)];
  const { expected, actual } = read.ending;
  return [
    idMark(read),
    { name: 'quanti', expected: expected.bytes.length, actual: actual.count ?? 0 },
    { name: 'return', expected: expected.result, actual: actual.result },
  ];
}

/** Other lists than the plainest are right too, so descriptors are compared only if the list broke a rule. */
export function listPicture(watch: Watch, device: ListDma, read: Read | null, latest: Operation | null): Picture {
  const operation = read && latest?.owner === read.since ? latest : null;
  const walked = !operation ? 0 : (device.state.walk?.index ?? Infinity);
  let before = 0;
  const cellOf = (index: number): Cell => {
    const plain = read && plainZone(watch, read, index);
    const zone = operation?.zones.at(index);
    const state = !operation ? 'free' : index >= walked || operation.flawed ? 'offered' : read?.ending ? 'done' : 'filled';
    const outcome = (given: Zone, offset: number): Zone =>
      operation && state !== 'offered' ? filled(given, operation.batch, offset) : given;
    const [wanted, found] = read?.ending ? pieceBytes(read.ending, index * PAGE_SIZE, PAGE_SIZE) : ['', ''];
    const expected: CellSide = plain
      ? sideOf(state, outcome(plain, index * PAGE_SIZE), wanted)
      : { state: 'free', fields: {}, bytes: '' };
    const actual = zone
      ? sideOf(state, outcome(zone, before), found)
      : sideOf('free', zoneAt(watch, operation?.list ?? device.state.pointer, index), found);
    before += zone?.len ?? 0;
    return operation?.flawed
      ? compareSides(index, expected, actual)
      : { index, expected, actual, differences: wanted === found ? [] : ['bytes'] };
  };
  const length = operation?.flawed ? LIST_LENGTH : Math.max(LIST_LENGTH, operation?.zones.length ?? 0);
  return { shape: 'list', marks: read ? marksOf(read) : [], cells: Array.from({ length }, (_, index) => cellOf(index)) };
}
