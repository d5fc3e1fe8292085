import { InputError } from '../common/errors';
import { joinTexts, text, type Text } from '../common/text';
import type { Exercise, ExerciseDefinition } from './exercise';

const definitions = import.meta.glob<ExerciseDefinition>('./2*/index.ts', { import: 'default', eager: true });
const texts = import.meta.glob<string>(['./*/*.{md,txt,cpp,s}', './*/scenarios/*', '!./testing/**'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

function assemble(id: string, { family, ...definition }: ExerciseDefinition): Exercise {
  const folders = family ? [family, id] : [id];
  const read = (name: string): string => {
    const contents = texts[`./${id}/${name}`] ?? texts[`./${family}/${name}`];
    if (contents === undefined) throw new Error(`Exercise ${id} has no ${name}`);
    return contents;
  };
  const bilingual = (name: string): Text => text(read(`${name}.en.md`), read(`${name}.it.md`));
  const scenarioFiles = Object.entries(texts).filter(([path]) =>
    folders.some((folder) => path.startsWith(`./${folder}/scenarios/`)),
  );
  return {
    ...definition,
    id,
    statement: bilingual('statement'),
    // An exam may add what is particular to its card to the datasheet of its family.
    datasheet: joinTexts((`./${id}/card.en.md` in texts ? ['datasheet', 'card'] : ['datasheet']).map(bilingual), '\n'),
    skeleton: { 'io/io.cpp': read('io.cpp'), 'io/io.s': read('io.s') },
    solution: read('solution.txt'),
    ownProgram: read('utente.cpp'),
    scenarioSources: Object.fromEntries(
      scenarioFiles.map(([path, contents]) => [path.slice(path.lastIndexOf('/') + 1), contents]),
    ),
  };
}

/** In the order of the learning path. */
export const exercises: Exercise[] = Object.entries(definitions)
  .map(([path, definition]) => assemble(path.split('/')[1], definition))
  .sort((left, right) => left.order - right.order);

export function findExercise(id: string): Exercise {
  const exercise = exercises.find((candidate) => candidate.id === id);
  if (exercise) return exercise;
  const ids = exercises.map((candidate) => candidate.id).join(', ');
  throw new InputError(
    text(`There is no exercise "${id}". Choose from: ${ids}.`, `L'esercizio "${id}" non esiste. Scegli tra: ${ids}.`),
  );
}
