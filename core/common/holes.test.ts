import { expect, test } from 'vitest';
import { fillHoles, findHoles } from './holes';

test.each([
  ['// ( SOLUZIONE 2018-06-13', '//   SOLUZIONE 2018-06-13 )'],
  ['\t//(SOLUZIONE 2018-06-13\r', '// SOLUZIONE 2018-06-13)  '],
  ['// [ SOLUZIONE 2018-06-13', '//   SOLUZIONE 2018-06-13 ]'],
  ['// SOLUZIONE 2018-06-13', '// SOLUZIONE 2018-06-13'],
  ['// ( SOLUZIOEN 2018-06-1', '//   soluzone 2018\u201306\u201313 )'],
  ['//\u00a0( SOLUZIONE', '// SOLUZIONE )'],
  ['# ( SOLUZIONE 2018-06-13', '/* SOLUZIONE 2018-06-13 ) */'],
])('%j and %j mark a hole', (open, close) => {
  expect(findHoles(`a\n${open}\nb\n${close}\n`)).toEqual([{ open: 2, close: 4 }]);
});

test.each([
  '// soluzione',
  '// SOLUZIONE',
  '// (soluzione)',
  '// soluzione 2',
  '// soluzione alternativa )',
  '// ( ESAME 2018-06-13',
])('the comment %j is no marker', (comment) => {
  expect(findHoles(`// ( SOLUZIONE 2018-06-13\n${comment}\n// SOLUZIONE 2018-06-13 )`)).toEqual([{ open: 1, close: 3 }]);
});

test('a marker without its partner makes no hole, so filling never eats the code after it', () => {
  const [open, close] = ['// ( SOLUZIONE 2018-06-13', '//   SOLUZIONE 2018-06-13 )'];
  const source = (inside: string[]) => [close, open, 'kept', open, ...inside, close, open, 'kept'].join('\n');
  expect(fillHoles(source(['old']), [['new', 'lines']])).toBe(source(['new', 'lines']));
  expect(fillHoles(source(['old']), [])).toBe(source([]));
});
