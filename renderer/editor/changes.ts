import { diff } from '@codemirror/merge';
import { ChangeSet, Text } from '@codemirror/state';

const QUICK = { scanLimit: 2000, timeout: 50 };

/** The small edits that turn one text into another, so that the cursor and the marks stay where they are. */
export function changesBetween(before: string, after: string): ChangeSet {
  const edits = diff(before, after, QUICK).map(({ fromA, toA, fromB, toB }) => ({
    from: fromA,
    to: toA,
    insert: after.slice(fromB, toB),
  }));
  return ChangeSet.of(edits, before.length, '\n');
}

/** Says where each line of `before` stands in `after`. */
export function lineMapper(before: string, after: string): (line: number) => number {
  if (before === after) return (line) => line;
  const changes = changesBetween(before, after);
  const [old, current] = [before, after].map((text) => Text.of(text.split('\n')));
  return (line) => {
    const { from, text } = old.line(Math.min(Math.max(line, 1), old.lines));
    // A diff can pair a line's indentation with that of an inserted neighbour, so follow the middle of its code.
    const middle = from + Math.floor((Math.max(0, text.search(/\S/)) + text.length) / 2);
    return current.lineAt(changes.mapPos(middle, 1)).number;
  };
}
