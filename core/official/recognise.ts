import { InputError } from '../common/errors';
import type { Era } from '../common/program';
import { text } from '../common/text';
import { exercises } from '../exercises/catalog';
import type { Exercise } from '../exercises/exercise';

/** Some published copies have the markers in English. */
const MARKER = /\b(?:(SOLUZIONE|SOLUTION)|ESAME|EXTENSION)[ \t]+(\d{4}-\d\d-\d\d)\b/g;
const DATE = /\b\d{4}-\d\d-\d\d(?!\d)/g;
const HOLE_WEIGHT = 1000;

type Files = Record<string, string>;

export function eraOf(files: Files): Era {
  if (/\bmain_io\b/.test(files['io/io.s'] ?? '')) return 'v8';
  return /define\s+TIPO_ACC\b/.test(files['include/costanti.h'] ?? '') ? 'v6' : 'v5';
}

/** Exams reuse one another's code, markers included, so the date on the holes counts most. */
function dateIn(files: Files): string | null {
  const votes = new Map<string, number>();
  for (const content of Object.values(files)) {
    for (const [, hole, date] of content.matchAll(MARKER)) votes.set(date, (votes.get(date) ?? 0) + (hole ? HOLE_WEIGHT : 1));
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
}

function hasHoles(files: Files): boolean {
  return Object.values(files).some((content) => [...content.matchAll(MARKER)].some(([, hole]) => hole));
}

/** `readKernel` gives the sources in `sistema/`, which matter only to explain a refusal. */
export function recognise(root: string, files: Files, readKernel: () => Files): Exercise {
  const marked = dateIn(files);
  const named = root.match(DATE)?.at(-1);
  const hasCard = /0xedce/i.test(files['io/io.cpp'] ?? '');
  const exercise = exercises.find(({ id }) => id === (marked ?? (hasCard ? named : null)));
  if (exercise) return exercise;

  const kernel = readKernel();
  const date = dateIn({ ...files, ...kernel });
  if (date === null) {
    throw unsupported(
      `${root} holds the course's kernel, but no ESAME or SOLUZIONE marker says which exam it is.`,
      `${root} contiene il nucleo del corso, ma nessun marcatore ESAME o SOLUZIONE dice di quale appello si tratta.`,
    );
  }
  const [en, it] =
    hasHoles(kernel) || !(hasCard || hasHoles(files))
      ? [
          'it changes the kernel in sistema/, and CE Lab runs only the I/O module',
          'modifica il nucleo in sistema/, e CE Lab esegue solo il modulo I/O',
        ]
      : ['CE Lab does not emulate its device', 'CE Lab non emula la sua periferica'];
  throw unsupported(
    `${root} is the exam of ${date}, which cannot run here: ${en}.`,
    `${root} è l'appello del ${date}, che qui non si può eseguire: ${it}.`,
  );
}

function unsupported(en: string, it: string): InputError {
  const dates = exercises
    .map(({ id }) => id)
    .sort()
    .join(', ');
  return new InputError(text(`${en} Supported exams: ${dates}.`, `${it} Appelli supportati: ${dates}.`));
}
