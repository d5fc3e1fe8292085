/** The lines of the two markers, counted from 1; the student's code goes between them. */
export interface Hole {
  open: number;
  close: number;
}

/** `either` is a marker that lost its bracket: it closes a hole if one is open. */
type Marker = 'open' | 'close' | 'either';

const MARKER = /^(?:\/\/+|#|\/\*) ?([([])? ?(sol[a-z]{3,8}) ?(\d[\d\-/._ ]{5,})?([)\]])? ?(?:\*\/)?$/i;
const LONGEST_MARKER = 200;

export function markerOf(line: string): Marker | null {
  if (line.length > LONGEST_MARKER) return null;
  const match = MARKER.exec(
    line
      .trim()
      .replace(/\s+/g, ' ')
      .replace(/[\u2010-\u2015]/g, '-'),
  );
  if (!match) return null;
  const [, opening, word, date, closing] = match;
  // With a date the word may be misspelt. Without one it must be exact, or a student's own comment would do.
  if (date ? !/^sol.*[zt].*[ne]$/i.test(word) : word !== 'SOLUZIONE' || !opening === !closing) return null;
  if (!opening === !closing) return 'either';
  return opening ? 'open' : 'close';
}

/** A marker without its partner makes no hole. */
export function findHoles(source: string): Hole[] {
  const holes: Hole[] = [];
  let open: number | null = null;
  source.split('\n').forEach((line, index) => {
    const marker = markerOf(line);
    if (marker === 'open' || (marker === 'either' && open === null)) {
      open = index + 1;
    } else if (marker && open !== null) {
      holes.push({ open, close: index + 1 });
      open = null;
    }
  });
  return holes;
}

/** Replaces the lines inside each hole; a hole past the end of `contents` is emptied. */
export function fillHoles(source: string, contents: string[][]): string {
  const lines = source.split('\n');
  let copied = 0;
  const pieces = findHoles(source).flatMap((hole, index) => {
    const before = lines.slice(copied, hole.open);
    copied = hole.close - 1;
    return [before, contents[index] ?? []];
  });
  return [...pieces, lines.slice(copied)].flat().join('\n');
}
