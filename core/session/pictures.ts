import type { HappeningOf } from '../common/events';
import type { Picture } from '../common/picture';

/** The picture after a ring event. It leaves `before` as it was. */
export function applyRingChange(before: Picture | null, change: HappeningOf<'ring'>): Picture {
  const cells = new Map(before?.cells.map((cell) => [cell.index, cell]));
  for (const cell of change.cells) cells.set(cell.index, cell);
  return {
    shape: change.shape,
    marks: change.marks,
    cells: [...cells.values()].filter((cell) => cell.index < change.size).sort((a, b) => a.index - b.index),
  };
}
