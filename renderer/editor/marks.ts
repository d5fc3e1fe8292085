import { Facet, RangeSet, type EditorState, type Extension, type Range } from '@codemirror/state';
import { Decoration, EditorView, gutter, GutterMarker, type DecorationSet } from '@codemirror/view';

/** Line numbers, in the text on screen. */
export interface LineMarks {
  breakpoints: number[];
  current: number[];
  finding: number[];
  related: number[];
}

export const lineMarks = Facet.define<LineMarks, LineMarks>({
  combine: (values) => values[0] ?? { breakpoints: [], current: [], finding: [], related: [] },
});

class Sign extends GutterMarker {
  constructor(readonly name: string) {
    super();
  }

  override toDOM(): Node {
    return Object.assign(document.createElement('span'), { className: this.name });
  }
}

const [BREAKPOINT, ARROW] = [new Sign('breakpoint'), new Sign('arrow')];

function starts({ doc }: EditorState, lines: number[]): number[] {
  return lines.filter((line) => line >= 1 && line <= doc.lines).map((line) => doc.line(line).from);
}

/** The lines from each opening SOLUZIONE marker to its closing one. */
function holeLines({ doc }: EditorState): number[] {
  const lines: number[] = [];
  let [number, inside] = [0, false];
  for (const text of doc.iterLines()) {
    number++;
    inside ||= /\(\s*SOLUZIONE\b/.test(text);
    if (inside) lines.push(number);
    inside &&= !/\bSOLUZIONE\b[^(]*\)/.test(text);
  }
  return lines;
}

function tints(state: EditorState): DecorationSet {
  const { current, finding, related } = state.facet(lineMarks);
  const ranges = Object.entries({ hole: holeLines(state), related, current, finding }).flatMap(([name, lines]) =>
    starts(state, lines).map((from) => Decoration.line({ class: name }).range(from)),
  );
  return Decoration.set(ranges, true);
}

function signs(state: EditorState): Range<GutterMarker>[] {
  const { breakpoints, current } = state.facet(lineMarks);
  return [
    ...starts(state, breakpoints).map((from) => BREAKPOINT.range(from)),
    ...starts(state, current).map((from) => ARROW.range(from)),
  ];
}

export function markedLines(ontoggle: (line: number) => void): Extension {
  return [
    EditorView.decorations.compute(['doc', lineMarks], tints),
    gutter({
      class: 'breakpoints',
      renderEmptyElements: true,
      markers: (view) => RangeSet.of(signs(view.state), true),
      domEventHandlers: {
        mousedown(view, block) {
          ontoggle(view.state.doc.lineAt(block.from).number);
          return true;
        },
      },
    }),
  ];
}
