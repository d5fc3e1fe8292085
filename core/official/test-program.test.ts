import { expect, test } from 'vitest';
import { translateTestProgram } from './test-program';

const linesOf = (source: string, era: 'v5' | 'v6' = 'v5') => translateTestProgram([['a.in', source]], era).split('\n');

test('starts semaphores and processes in source order, with the defaults', () => {
  const lines = linesOf('process a body\n f(3), 7, LIV_SISTEMA;\nsemaphore s value 1;\nprocess b body f();');
  expect(lines.slice(1, 5)).toEqual(['extern short a;', '', 'extern int s;', 'extern short b;']);
  expect(lines.slice(6, 13)).toEqual([
    'short a; int s; short b; int main() {',
    '#line 1 "a.in"',
    'a = activate_p(f, 3, 7, LIV_SISTEMA);',
    '#line 3 "a.in"',
    's = sem_ini(1);',
    '#line 4 "a.in"',
    'b = activate_p(f, 0, 20, LIV_UTENTE);',
  ]);
});

test('ends a body with terminate_p, whatever braces its strings and comments hold', () => {
  const body = ' { if (a) { puts("}\\"}"); put(\'}\'); } /* } */ // }';
  expect(linesOf(`process_body f(int a)${body}\n}\nvoid g() {}`).slice(1, 4)).toEqual([
    `void f(int a)${body}`,
    'terminate_p(); }',
    'void g() {}',
  ]);
});

test('gives a body without a parameter the one of its era', () => {
  expect([linesOf('process_body f() {}')[1], linesOf('process_body f() {}', 'v6')[1]]).toEqual([
    'void f(int) {terminate_p(); }',
    'void f(natq) {terminate_p(); }',
  ]);
});

test('leaves the keywords alone elsewhere', () => {
  const source = [
    '// process a body f();',
    'int subprocess, process;',
    '#define S semaphore s value 1;',
    'auto t = "process_body f()";',
  ];
  expect(linesOf(source.join('\n')).slice(1, 5)).toEqual(source);
});
