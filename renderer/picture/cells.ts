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
  return name === 'buffers' ? t('live buffers', 'buffer allocati') : name;
}

/** The length in bytes that a side shows, if it has one. */
export function lengthOf({ fields }: CellSide): string {
  return fields.len ?? fields.length ?? '';
}

/** Field names of both sides, in display order. */
export function fieldNames(cell: Cell): string[] {
  return Object.keys({ ...cell.actual.fields, ...cell.expected.fields });
}
