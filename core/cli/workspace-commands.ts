import { resolve } from 'node:path';
import { InputError } from '../common/errors';
import { fillHoles } from '../common/holes';
import { joinTexts, text, verbatim } from '../common/text';
import { exercises, findExercise } from '../exercises/catalog';
import type { Exercise } from '../exercises/exercise';
import { createWorkspace } from '../workspace/create';
import { applySolution, extractSolution } from '../workspace/solution';
import { readTextFile } from '../workspace/text-file';
import { UsageError } from './arguments';
import type { Action } from './commands';
import { EXIT } from './exit';
import { shellWords } from './print-source';
import { withFolder } from './target';
import { safeJson, styled } from './terminal';

export const list: Action = async (args, { out, language }) => {
  if (args.has('json')) {
    const entries = exercises.map(({ id, title, topics, scenarios }) => ({
      id,
      title: title[language],
      topics: topics.map((topic) => topic[language]),
      scenarios: scenarios.map(({ name }) => name),
    }));
    out.line(safeJson(entries, 2));
  } else {
    for (const { id, title, topics } of exercises) out.line(styled('bold', id), '  ', title, '  (', joinTexts(topics, ', '), ')');
  }
  return EXIT.pass;
};

export const show: Action = async (args, { out }) => {
  const { statement, datasheet } = findExercise(args.operands[0]);
  out.write(statement, '\n', datasheet);
  return EXIT.pass;
};

function filledFrom(path: string, exercise: Exercise): Record<string, string> {
  const solution = readTextFile(path).text;
  try {
    return applySolution(exercise.skeleton, solution);
  } catch (error) {
    throw error instanceof InputError ? new InputError(joinTexts([verbatim(`${path}:`), error.text])) : error;
  }
}

export const create: Action = async (args, { out }) => {
  const [id, folder] = args.operands;
  const solution = args.value('solution');
  if (solution !== undefined && args.has('reference')) {
    throw new UsageError('Give --solution or --reference, not both.', 'Usa --solution oppure --reference, non entrambe.');
  }
  const exercise = findExercise(id);
  const plain = args.has('reference') ? applySolution(exercise.skeleton, exercise.solution) : exercise.skeleton;
  createWorkspace(resolve(folder), exercise.id, solution === undefined ? plain : filledFrom(solution, exercise));
  out.line(text(`Created ${folder} for ${exercise.id}: `, `Creata ${folder} per ${exercise.id}: `), exercise.title);
  const [read, check] = [`celab show ${exercise.id}`, shellWords(['celab', 'check', folder])];
  out.line(text(`Read the statement: ${read}`, `Leggi il testo: ${read}`));
  out.line(text(`Fill in io/io.cpp and io/io.s, then: ${check}`, `Completa io/io.cpp e io/io.s, poi: ${check}`));
  return EXIT.pass;
};

export const exportSolution: Action = (args, { out, err }) =>
  withFolder(args.operands[0], async (folder) => {
    const sources = folder.sources();
    await out.data(extractSolution(sources));
    const outsideHoles = (source: string): string => fillHoles(source, []).replace(/\s+/g, '');
    for (const [file, skeleton] of Object.entries(folder.skeleton())) {
      if (outsideHoles(sources[file]) === outsideHoles(skeleton)) continue;
      err.line(
        text(
          `The changes to ${file} outside its holes are not exported.`,
          `Le modifiche a ${file} fuori dai blocchi non sono esportate.`,
        ),
      );
    }
    return EXIT.pass;
  });
