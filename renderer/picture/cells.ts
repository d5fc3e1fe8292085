import type { Cell, CellSide, CellState, Picture } from '../../core/common/picture';
import { t } from '../common/language.svelte';

export type Side = 'expected' | 'actual';
export const SIDES: readonly Side[] = ['expected', 'actual'];

/** What every shape of picture takes. */
export interface ShapeProps {
  picture: Picture;
  selected: number | null;
  onselect: (index: number) => void;
}

/** `device`: the card's. `pending`: back with the driver, which has work left. `idle`: nothing to do. */
export type Owner = 'device' | 'pending' | 'idle' | 'done';

export const OWNERS: Record<CellState, Owner> = {
  free: 'idle',
  queued: 'device',
  offered: 'device',
  sent: 'pending',
  filled: 'pending',
  done: 'done',
};

export function sideName(side: Side): string {
  return side === 'expected' ? t('Expected', 'Atteso') : t('Actual', 'Effettivo');
}

export function stateName(state: CellState): string {
  return {
    free: t('free', 'libero'),
    queued: t('queued', 'in coda'),
    sent: t('sent', 'spedito'),
    offered: t('offered', 'offerto'),
    filled: t('filled', 'riempito'),
    done: t('delivered', 'consegnato'),
  }[state];
}

export function stateMeaning(state: CellState): string {
  return {
    free: t("the driver's", 'del driver'),
    queued: t("the card's", 'della scheda'),
    offered: t("the card's", 'della scheda'),
    sent: t('to be freed', 'da liberare'),
    filled: t('to be taken', 'da prelevare'),
    done: t('to the caller', 'al chiamante'),
  }[state];
}

export function cellName(shape: Picture['shape'], index: number): string {
  const names = {
    ring: 'Slot',
    list: t('Descriptor', 'Descrittore'),
    pages: t('Piece', 'Blocco'),
    stream: 'Byte',
  };
  return `${names[shape]} ${index}`;
}

export function cellLabel(shape: Picture['shape'], cell: Cell, side: Side): string {
  const differs = cell.differences.length > 0 ? t(', differs', ', diverso') : '';
  return `${cellName(shape, cell.index)}: ${stateName(cell[side].state)}${differs}`;
}

export function markName(name: string): string {
  if (name === 'bytes') return t('bytes', 'byte');
  return name === 'buffers' ? t('live buffers', 'buffer allocati') : name;
}

/** Only a card that sends has its driver's buffers counted. */
export function sends(picture: Picture): boolean {
  return picture.marks.some(({ name }) => name === 'buffers');
}

export interface Difference {
  /** Null for a mark, such as TAIL. */
  cell: number | null;
  what: string;
  /** Expected, then actual. Null where they are too long to show in a line. */
  values: [string, string] | null;
}

/** One for each mark and each cell that differs, in the order that a student should look at them. */
export function differencesIn({ shape, marks, cells }: Picture): Difference[] {
  const ofMarks = marks
    .filter(({ expected, actual }) => expected !== actual)
    .map(({ name, expected, actual }): Difference => ({
      cell: null,
      what: markName(name),
      values: [`${expected}`, `${actual}`],
    }));
  const ofCells = cells.flatMap(({ index, expected, actual, differences: [name] }): Difference[] => {
    if (name === undefined) return [];
    const place = cellName(shape, index);
    if (name === 'state') return [{ cell: index, what: place, values: [stateName(expected.state), stateName(actual.state)] }];
    if (name === 'bytes') return [{ cell: index, what: `${place}, ${t('the data', 'i dati')}`, values: null }];
    const known = name in expected.fields && name in actual.fields;
    return [{ cell: index, what: `${place}, ${name}`, values: known ? [expected.fields[name], actual.fields[name]] : null }];
  });
  return [...ofMarks, ...ofCells];
}

/** The length in bytes that a side shows, if it has one. */
export function lengthOf({ fields }: CellSide): string {
  return fields.len ?? fields.length ?? '';
}

/** Field names of both sides, in display order. */
export function fieldNames(cell: Cell): string[] {
  return Object.keys({ ...cell.actual.fields, ...cell.expected.fields });
}
