/** Expected against actual, in one form for every device. */
export interface Picture {
  shape: PictureShape;
  marks: Mark[];
  cells: Cell[];
}

/** `ring`: slots in a circle. `list`: descriptors in a row. `pages`: the pieces of one transfer. `stream`: bytes. */
export type PictureShape = 'ring' | 'list' | 'pages' | 'stream';

/** A single number. In a ring, `HEAD` and `TAIL` are cell indices and `buffers` counts the live buffers. */
export interface Mark {
  name: string;
  expected: number;
  actual: number;
}

/**
 * `free`: the driver's, holding nothing. `queued`: the device's, to be sent. `sent`: done, buffer not yet freed.
 * `offered`: the device's, to be filled. `filled`: holds data that no caller has taken yet. `done`: delivered.
 */
export type CellState = 'free' | 'queued' | 'sent' | 'offered' | 'filled' | 'done';

export interface CellSide {
  state: CellState;
  /** Display values by field name, in display order. A field the exam leaves open is absent from the expected side. */
  fields: Record<string, string>;
  /** The payload in hexadecimal, or empty. */
  bytes: string;
}

export interface Cell {
  index: number;
  expected: CellSide;
  actual: CellSide;
  /** Names of what differs: field names, `state` or `bytes`. Empty when the sides agree. */
  differences: string[];
}

export function pictureDiffers({ marks, cells }: Pick<Picture, 'marks' | 'cells'>): boolean {
  return marks.some((mark) => mark.expected !== mark.actual) || cells.some((cell) => cell.differences.length > 0);
}
