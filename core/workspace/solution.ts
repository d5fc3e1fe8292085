import { InputError } from '../common/errors';
import { text } from '../common/text';
import { fillHoles, findHoles, markerOf } from '../common/holes';

type Sources = Record<string, string>;

const STARS = '*'.repeat(42);

function isStars(line: string | undefined): boolean {
  return line !== undefined && /^\*{3,}$/.test(line.trim());
}

/** The file that line `index` names, if it is the middle of a banner. */
function bannerAt(lines: string[], index: number, insideHole: boolean): string | null {
  const name = /^\*\s*([\w./\\-]+\.\w+)$/.exec(lines[index].trim().slice(0, 300))?.[1];
  if (!name) return null;
  // Inside a hole, such a line can be part of a block comment.
  if (insideHole && !(lines[index].startsWith('*') && isStars(lines[index - 1]) && isStars(lines[index + 1]))) return null;
  if (insideHole && markerOf(lines.slice(index).find((line) => markerOf(line)) ?? '') === 'close') return null;
  return name.replaceAll('\\', '/');
}

/** The lines of each hole, by the file named in the banner above it. A hole left open ends where the next thing starts. */
function parseSolution(solution: string): Map<string, string[][]> {
  const lines = solution.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  const files = new Map<string, string[][]>();
  let holes: string[][] | null = null;
  let hole: string[] | null = null;
  for (const [index, line] of lines.entries()) {
    const banner = bannerAt(lines, index, hole !== null);
    const marker = markerOf(line);
    if (banner) {
      hole?.pop();
      hole = null;
      holes = files.get(banner) ?? [];
      files.set(banner, holes);
    } else if (!marker) {
      hole?.push(line);
    } else if (hole && marker !== 'open') {
      hole = null;
    } else if (marker === 'close') {
      throw new InputError(
        text(
          `Line ${index + 1} of the solution closes a hole that was never opened with "// ( SOLUZIONE <date>".`,
          `La riga ${index + 1} della soluzione chiude un blocco mai aperto con "// ( SOLUZIONE <data>".`,
        ),
      );
    } else if (holes) {
      holes.push((hole = []));
    } else {
      throw new InputError(
        text(
          `The hole at line ${index + 1} of the solution has no banner above it, such as "* io/io.cpp" between rows of stars.`,
          `Il blocco alla riga ${index + 1} della soluzione non ha un'intestazione, come "* io/io.cpp" tra righe di asterischi.`,
        ),
      );
    }
  }
  return new Map([...files].filter(([, found]) => found.length > 0));
}

function fileNamed(name: string, skeleton: Sources): string {
  const wanted = `/${name.toLowerCase()}`;
  const keys = Object.keys(skeleton);
  const key = keys.find((file) => wanted.endsWith(`/${file.toLowerCase()}`) || `/${file.toLowerCase()}`.endsWith(wanted));
  if (key) return key;
  throw new InputError(
    text(
      `The solution fills ${name}, but this exercise has only ${keys.join(', ')}. Is it for another exam?`,
      `La soluzione completa ${name}, ma questo esercizio ha solo ${keys.join(', ')}. È di un altro appello?`,
    ),
  );
}

/** Puts the holes of a `sol-es2.txt` into the skeleton, by position. Files that it does not mention stay as they are. */
export function applySolution(skeleton: Sources, solution: string): Sources {
  const parsed = parseSolution(solution);
  if (parsed.size === 0) {
    throw new InputError(
      text(
        'This is not a solution in the sol-es2.txt format: it has no "// ( SOLUZIONE <date>" under a banner such as "* io/io.cpp".',
        'Non è una soluzione nel formato sol-es2.txt: manca "// ( SOLUZIONE <data>" sotto un\'intestazione come "* io/io.cpp".',
      ),
    );
  }
  const filled = { ...skeleton };
  for (const [name, contents] of parsed) {
    const file = fileNamed(name, skeleton);
    const wanted = findHoles(skeleton[file]).length;
    if (contents.length !== wanted) {
      throw new InputError(
        text(
          `Holes for ${file}: the solution has ${contents.length}, the file has ${wanted}. Check the SOLUZIONE markers, and that both are for the same exam.`,
          `Blocchi per ${file}: la soluzione ne ha ${contents.length}, il file ne ha ${wanted}. Controlla i marcatori SOLUZIONE e che l'appello sia lo stesso.`,
        ),
      );
    }
    filled[file] = fillHoles(skeleton[file], contents);
  }
  return filled;
}

/** The inverse of `applySolution`. */
export function extractSolution(sources: Sources): string {
  const sections = Object.entries(sources).flatMap(([file, source]) => {
    const lines = source.split('\n');
    const holes = findHoles(source).flatMap((hole) => lines.slice(hole.open - 1, hole.close));
    return holes.length > 0 ? [[STARS, `* ${file}`, STARS, '', ...holes, ''].join('\n')] : [];
  });
  if (sections.length > 0) return sections.join('\n\n');
  throw new InputError(
    text(
      'There is nothing to export: the sources have no pair of SOLUZIONE markers.',
      "Non c'è nulla da esportare: i sorgenti non hanno nessuna coppia di marcatori SOLUZIONE.",
    ),
  );
}
