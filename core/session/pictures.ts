import type { HappeningOf } from '../common/events';
import type { Cell, Picture } from '../common/picture';

/** Adds up ring events, which hold only the cells that changed. */
export class PictureBuilder {
  private readonly cells: Map<number, Cell>;
  private frame: Pick<Picture, 'shape' | 'marks'> | null;
  private size = Infinity;

  constructor(start: Picture | null = null) {
    this.cells = new Map(start?.cells.map((cell) => [cell.index, cell]));
    this.frame = start;
  }

  apply(change: HappeningOf<'ring'>): void {
    if (change.size < this.size) for (const index of this.cells.keys()) if (index >= change.size) this.cells.delete(index);
    for (const cell of change.cells) this.cells.set(cell.index, cell);
    this.frame = change;
    this.size = change.size;
  }

  picture(): Picture | null {
    const cells = [...this.cells.values()].sort((a, b) => a.index - b.index);
    return this.frame && { shape: this.frame.shape, marks: this.frame.marks, cells };
  }
}
