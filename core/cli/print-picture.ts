import type { Cell, CellSide, CellState, Picture, PictureShape } from '../common/picture';
import { text, type Language, type Text } from '../common/text';

const MAX_CELLS = 16;
const MAX_DETAILED_CELLS = 4;
const BYTES_SHOWN = 16;
const LABEL_WIDTH = 10;

const STATES: Record<CellState, { sign: string; name: Text }> = {
  free: { sign: '.', name: text('free', 'libero') },
  queued: { sign: 'Q', name: text('queued', 'in coda') },
  sent: { sign: 'S', name: text('sent, not yet freed', 'inviato, non ancora liberato') },
  offered: { sign: 'O', name: text('offered to the card', 'offerto alla scheda') },
  filled: { sign: 'F', name: text('filled', 'riempito') },
  done: { sign: 'D', name: text('done', 'consegnato') },
};
const CELL_NAMES: Record<PictureShape, Text> = {
  ring: text('slot', 'posizione'),
  list: text('entry', 'voce'),
  pages: text('piece', 'pezzo'),
  stream: text('byte', 'byte'),
};
const SIDES = { expected: text('expected', 'atteso'), actual: text('actual', 'reale') };

/** The bytes around the first difference, in hexadecimal and as text. */
function describeBytes(side: CellSide, other: CellSide): string {
  const [mine, theirs] = [Buffer.from(side.bytes, 'hex'), Buffer.from(other.bytes, 'hex')];
  let same = 0;
  while (same < mine.length && mine[same] === theirs[same]) same++;
  const start = same - (same % (BYTES_SHOWN / 2));
  const shown = mine.subarray(start, start + BYTES_SHOWN);
  const characters = shown.toString('latin1').replace(/[^ -~]/g, '.');
  return `+${start} ${shown.toString('hex').replace(/../g, '$& ')}"${characters}"${start + BYTES_SHOWN < mine.length ? '...' : ''}`;
}

function describeField(field: string, side: CellSide, other: CellSide, language: Language): string {
  if (field === 'state') return STATES[side.state].name[language];
  if (field === 'bytes') return describeBytes(side, other);
  return Object.hasOwn(side.fields, field) ? side.fields[field] : '-';
}

function detailLines(name: string, { index, expected, actual, differences }: Cell, language: Language): string[] {
  return differences.flatMap((field) => {
    const label = `${name} ${index}, ${field === 'state' ? text('state', 'stato')[language] : field}: `;
    const wanted = `${SIDES.expected[language].padEnd(8)} ${describeField(field, expected, actual, language)}`;
    const found = `${SIDES.actual[language].padEnd(8)} ${describeField(field, actual, expected, language)}`;
    return [label + wanted, ' '.repeat(label.length) + found];
  });
}

/** Expected above actual, a column for each cell, and then what differs. It needs no colour. */
export function drawPicture({ shape, marks, cells }: Picture, language: Language): string[] {
  const differing = cells.filter((cell) => cell.differences.length > 0);
  const first = Math.max(0, Math.min(cells.indexOf(differing[0]) - MAX_CELLS / 2, cells.length - MAX_CELLS));
  const shown = cells.slice(first, first + MAX_CELLS);
  const width = Math.max(4, String(shown.at(-1)?.index).length + 2);
  const name = CELL_NAMES[shape][language];
  const row = (label: string, entry: (cell: Cell) => string): string =>
    label.padEnd(LABEL_WIDTH) + shown.map((cell) => entry(cell).padEnd(width)).join('');
  const markWidths = marks.map((mark) => mark.name.length + Math.max(`${mark.expected}`.length, `${mark.actual}`.length) + 3);
  const markRow = (entry: (mark: Picture['marks'][number]) => string): string =>
    ` ${marks.map((mark, position) => entry(mark).padEnd(markWidths[position])).join('')}`;
  const sides = (['expected', 'actual'] as const).map(
    (side) =>
      row(SIDES[side][language], (cell) => `[${STATES[cell[side].state].sign}]`) +
      markRow((mark) => `${mark.name}=${mark[side]}`),
  );
  const pointers =
    row('', (cell) => (cell.differences.length > 0 ? ' ^' : '')) +
    markRow((mark) => (mark.expected === mark.actual ? '' : '^'.repeat(mark.name.length)));
  const states = new Set(shown.flatMap((cell) => [cell.expected.state, cell.actual.state]));
  const legend = [...states].map((state) => `[${STATES[state].sign}] ${STATES[state].name[language]}`).join('  ');
  const details = differing.slice(0, MAX_DETAILED_CELLS).flatMap((cell) => detailLines(name, cell, language));
  const table = [
    shown.length > 0 ? row(name, (cell) => ` ${cell.index}`) : '',
    ...sides,
    pointers,
    ' '.repeat(LABEL_WIDTH) + legend,
  ];
  return [...table, ...details].map((line) => line.trimEnd()).filter(Boolean);
}
