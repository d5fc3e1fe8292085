import { expect, test } from 'vitest';
import { InputError } from '../common/errors';
import { Random } from '../common/random';
import { applySolution, extractSolution } from './solution';

const [OPEN, CLOSE] = ['// ( SOLUZIONE 2018-06-13', '//   SOLUZIONE 2018-06-13 )'];
const hole = (...lines: string[]) => [OPEN, ...lines, CLOSE].join('\n');
const banner = (file: string) => `*****\n* ${file}\n*****\n`;
const SKELETON = { 'io/io.cpp': `top\n${hole('// fields')}\nmiddle\n${hole('stub')}\n`, 'io/io.s': `${hole('# gate')}\nend\n` };
const FILLED = { 'io/io.cpp': `top\n${hole()}\nmiddle\n${hole('a $& b', '', '\tc')}\n`, 'io/io.s': `${hole('iretq')}\nend\n` };
const CPP_PART = `${banner('io/io.cpp')}\n${hole()}\n${hole('a $& b', '', '\tc')}\n`;
const SOLUTION = `${CPP_PART}\n${banner('io/io.s')}\n${hole('iretq')}\n`;

test.each([
  ['as the course writes it', SOLUTION],
  ['with CRLF and a byte-order mark', `\uFEFF${SOLUTION.replaceAll('\n', '\r\n')}`],
  ['with a title and no final newline', `My solution\n\n${SOLUTION.trimEnd()}`],
  ['naming io.S', SOLUTION.replace('io/io.s', 'io/io.S')],
  ['with other spellings of the paths', SOLUTION.replace('io/io.s', 'io.s').replace('io/io.cpp', 'nucleo\\io\\io.cpp')],
  ['with an empty section for another file', banner('util/question.tex') + SOLUTION],
  ['with no brackets', SOLUTION.replace(/[()]/g, '')],
  ['with no closing markers', `${banner('io/io.cpp')}${OPEN}\n${OPEN}\na $& b\n\n\tc\n${banner('io/io.s')}${OPEN}\niretq`],
])('a solution %s replaces each hole whole, even with nothing', (_, solution) => {
  expect(applySolution(SKELETON, solution)).toEqual(FILLED);
});

test('a file that the solution leaves out stays as it is', () => {
  expect(applySolution(SKELETON, CPP_PART)).toEqual({ ...FILLED, 'io/io.s': SKELETON['io/io.s'] });
});

test('exporting is the inverse, even of a comment that looks like a banner', () => {
  const sources = { ...FILLED, 'io/io.s': `${hole('/*', banner('io/io.s'), '*/')}\nend\n`, 'io/extra.h': 'no holes' };
  expect(applySolution({ ...SKELETON, 'io/extra.h': 'no holes' }, extractSolution(sources))).toEqual(sources);
  expect(() => extractSolution({ 'io/io.cpp': 'int x;' })).toThrow('nothing to export');
});

test.each([
  ['', 'not a solution'],
  [hole('x'), 'line 1 of the solution has no banner'],
  [`${banner('io/io.s')}${CLOSE}`, 'Line 4 of the solution closes a hole'],
  [banner('io/io.cpp') + hole('x'), 'the solution has 1, the file has 2'],
  [`${SOLUTION}${hole()}`, 'io/io.s: the solution has 2, the file has 1'],
  [banner('sistema/sistema.cpp') + hole('x'), 'fills sistema/sistema.cpp'],
  [banner('../../outside.cpp') + hole('x'), 'fills ../../outside.cpp'],
])('%j is refused: %s', (solution, reason) => {
  expect(() => applySolution(SKELETON, solution)).toThrow(reason);
});

test('a mangled solution is refused clearly or applied, and never harms the code around the holes', () => {
  const random = new Random(2);
  const seen = { applied: 0, refused: 0 };
  for (let round = 0; round < 3000; round++) {
    let solution = SOLUTION;
    for (let edits = 1 + random.below(3); edits > 0; edits--) {
      const [at, from] = [random.below(solution.length), random.below(SOLUTION.length)];
      solution = solution.slice(0, at) + SOLUTION.slice(from, from + random.below(40)) + solution.slice(at + random.below(40));
    }
    try {
      const filled = applySolution(SKELETON, solution);
      expect(filled['io/io.cpp']).toMatch(/^top\n[^]*\nmiddle\n/);
      expect(Object.keys(filled)).toEqual(Object.keys(SKELETON));
      seen.applied++;
    } catch (error) {
      expect(error, solution).toBeInstanceOf(InputError);
      seen.refused++;
    }
  }
  expect(Math.min(seen.applied, seen.refused)).toBeGreaterThan(100);
});
