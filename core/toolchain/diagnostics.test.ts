import { expect, test } from 'vitest';
import { diagnosticsOf, START } from './testing/builds';

const ASM_START = '.global _start\n_start:\n';

async function firstError(files: Record<string, string>) {
  const { file, line, column, message, advice } = (await diagnosticsOf(files)).find((item) => item.severity === 'error')!;
  if (advice) expect(advice.it).not.toBe(advice.en);
  return { at: `${file}:${line}:${column}`, message, advice: advice?.en ?? '' };
}

test.each([
  ['an undeclared name', 'int f() {\n  /* è */ return nope;\n}', '2:18', /undeclared identifier 'nope'/, /^$/],
  ['curly quotes', 'const char* s = “ce”;', '1:17', /./, /curly quote \(U\+201C\)/],
  ['a curly apostrophe', 'char c = ‘a’;', '1:10', /./, /curly apostrophe/],
  ['a non-breaking space', 'int\u00a0a;', '1:4', /./, /non-breaking space/],
  ['a dash', 'int a = 2 – 1;', '1:11', /./, /dash/],
  ['a ligature', 'int fine;\nint b = \ufb01ne;', '2:9', /./, /ligature/],
  ['a mistake beside innocent quotes', 'auto s = "“" + nope; // ”', '1:16', /nope/, /^$/],
  ['the standard library', '\n#include <stdio.h>', '2:10', /not found/, /no standard library/],
  ['arithmetic on floats', 'int f(int n) {\n  return n * 1.5;\n}', '2:3', /undefined symbol/, /Floating point/],
  ['a jump over a variable', 'void f() {\n  goto out;\n  int a = 1;\nout:;\n}', '2:3', /cannot jump/, /before the jump/],
  ['arithmetic on void*', 'void* f(void* p) {\n  return p + 1;\n}', '2:12', /pointer to void/, /char\*/],
  ['inline assembly', 'void f() {\n  asm("inc (%rsi)");\n}', '2:7', /ambiguous/, /incl/],
  ['a function never written', 'void helper(int);\nvoid f() {\n  helper(1);\n}', '3:3', /undefined symbol: helper\(int\)/, /defined nowhere/],
  ['a made-up file name', '#line 7 "elsewhere"\nnope;', '1:1', /./, /^$/],
  ['an escape in a message', '#error a\u001b[2Jb', '1:2', /^\P{Cc}+$/u, /^$/],
])('C++: %s', async (_, source, at, message, advice) => {
  expect(await firstError({ 'io/io.cpp': `${source}\n${START}` }))
    .toEqual({ at: `io/io.cpp:${at}`, message: expect.stringMatching(message), advice: expect.stringMatching(advice) });
});

test.each([
  ['an unknown instruction', '\tnt $3', '3:2', /mnemonic 'nt'/, /^$/],
  ['a size-less compare', '  cmp $0, (%rsi)', '3:3', /ambiguous/, /write cmpl/],
  ['a size-less move', 'x: mov $0, 8(%rsi)', '3:4', /ambiguous/, /write movl/],
  ['a jump with no star', '  jmp %rax', '3:3', /./, /jmp \*%reg/],
  ['a macro in capitals', '  DO_IT %rsi', '3:3', /mnemonic/, /such as do_it/],
  ['movsxd', '  movsxd %edx, %rax', '3:3', /./, /movslq/],
  ['.func', '  .func f', '3:3', /./, /remove it/],
  ['a size-less extension', '  movzx (%rsi), %eax', '3:17', /./, /movzbl/],
  ['a non-breaking space', '  call\u00a0f', '3:7', /./, /non-breaking space/],
  ['a mistake inside macros', '.macro inner r\n  pushq \\r\n.endm\n.macro outer r\n  inner \\r\n.endm\n  outer %eax', '9:3', /./, /^$/],
  ['a label never defined', '  nop\n  jmp 1f', '4:7', /directional label/, /^$/],
  ['a value that does not fit', '  nop\n  loop 2f\n  .space 400\n2:', '4:8', /too large|out of range/, /^$/],
  ['an absolute address', '  nop\n  movq $_start, %rax', '4:9', /out of range/, /%rip/],
  ['undefined data', '.data\n  .quad nowhere', '4:9', /undefined symbol: nowhere/, /defined nowhere/],
])('assembly: %s', async (_, source, at, message, advice) => {
  expect(await firstError({ 'io/io.s': `${ASM_START}${source}\n` }))
    .toEqual({ at: `io/io.s:${at}`, message: expect.stringMatching(message), advice: expect.stringMatching(advice) });
});

test.each([
  ['C++ lacks extern "C"', 'bool c_send(int) { return 1; }', '  call c_send', 'io/io.s:3:8', /Define it with extern "C"/],
  ['a declaration lacks extern "C"', 'void stub();\nvoid f() { stub(); }', '.global stub\nstub: ret', 'io/io.cpp:2:12', /Declare it with extern "C"/],
  ['a label is not global', 'extern "C" void stub();\nvoid f() { stub(); }', 'stub: ret', 'io/io.cpp:2:12', /\.global stub/],
  ['the parameters differ', 'void g(int);\nvoid f() { g(1); }\nvoid g(long) {}', '', 'io/io.cpp:2:12', /other parameters/],
  ['both define a symbol', '\nextern "C" void twin() {}', '.global twin\ntwin: ret', 'io/io.s:4:1', /two files/],
])('linking: %s', async (_, cpp, assembly, at, advice) => {
  expect(await firstError({ 'io/io.cpp': cpp, 'io/io.s': `${ASM_START}${assembly}\n` })).toMatchObject({ at, advice: expect.stringMatching(advice) });
});

test('a symbol that only the library needs is reported in the sources', async () => {
  expect(await firstError({ 'a.cpp': '', 'lib/start.s': `${ASM_START}call main` })).toMatchObject({ at: 'a.cpp:1:1', message: 'undefined symbol: main' });
  expect(await firstError({ 'a.cpp': '' })).toMatchObject({ at: 'a.cpp:1:1', message: 'undefined symbol: _start' });
});

test('a missing return is a warning, given once for a shared header and never for the library', async () => {
  const user = '#include "../include/a.h"\n';
  const files = { 'include/a.h': '\ninline int f() {}', 'io/a.cpp': user + START, 'io/b.cpp': user, 'lib/c.cpp': 'int g() {}' };
  expect(await diagnosticsOf(files)).toMatchObject([{ file: 'include/a.h', line: 2, column: 17, severity: 'warning' }]);
});

test('an error survives a flood of warnings', async () => {
  const warnings = Array.from({ length: 300 }, (_, index) => `int f${index}() {}\n`).join('');
  const diagnostics = await diagnosticsOf({ 'io.cpp': `${warnings}nope;` });
  expect([diagnostics.length, diagnostics.at(-1)?.line]).toEqual([100, 301]);
});
