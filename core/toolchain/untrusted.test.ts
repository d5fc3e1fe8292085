import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { build } from './build';
import { DebugInfo } from './debug-info';
import { readElf } from './elf';
import { LIMITS } from './limits';
import { diagnosticsOf, linked, requestOf, START } from './testing/builds';

const folder = mkdtempSync(join(tmpdir(), 'celab-test-'));
const outside = join(folder, 'outside.h').replaceAll('\\', '/');
const climbing = `../${basename(folder)}/outside.h`;
writeFileSync(outside, 'private_words\n');
afterAll(() => rmSync(folder, { recursive: true }));

describe.each([['absolute', outside], ['relative', climbing]])('a file outside the request, by its %s path', (_, path) => {
  const quoted = `\\"${path}\\"`;

  test.each([
    ['a.cpp', `#include "${path}"`],
    ['a.cpp', `#define P <${path}>\n#include P`],
    ['a.cpp', `const char data[] = {\n#embed "${path}"\n};`],
    ['a.cpp', `asm(".incbin ${quoted}");`],
    ['a.cpp', `void f() { asm(".inc" "lude ${quoted}"); }`],
    ['a.cpp', `void f() { asm(".purgem .incbin; .incbin ${quoted}"); }`],
    ['a.s', `#include "${path}"`],
    ['a.s', `.include "${path}"`],
    ['a.s', `here: .InCbIn "${path}"`],
    ['a.s', `nop; ".incbin" "${path}"`],
    ['a.s', `.macro glue a b\n.\\a\\b "${path}"\n.endm\nglue inc bin`],
    ['a.s', `.irp word, include\n.\\word "${path}"\n.endr`],
    ['a.s', `.PURGEM .incbin\n.incbin "${path}"`],
    ['a.s', `.Macros_Off\n.incbin "${path}"`],
  ])('is refused in %s: %#', async (name, source) => {
    const result = await build(requestOf({ 'start.cpp': START, [name]: source }));
    expect(result.modules).toBeNull();
    expect(JSON.stringify(result)).not.toContain('private_words');
    expect(result.diagnostics.map((item) => item.message).join()).toMatch(/file not found|cannot read this file|not supported/);
  });

  test('seems not to exist, and is no library', async () => {
    const source = `#if __has_include("${path}") || __has_embed("${path}")\n#error seen\n#endif\n#pragma comment(lib, "${path}")\n`;
    expect(await diagnosticsOf({ 'a.cpp': source + START })).toEqual([]);
  });
});

test('assembly includes the files of the request', async () => {
  const bytes = await linked({
    'io/io.s': '.global _start\n_start: .include "part.inc" # here\nret\ndata: .incbin "include/data.txt", 1, 2\n.if 0\n.include "no"\n.endif',
    'io/part.inc': '\nnop',
    'include/data.txt': 'abcd',
  });
  const { entry, segments } = readElf(bytes);
  expect([...segments[0].bytes]).toEqual([0x90, 0xc3, 0x62, 0x63]);
  expect([entry, entry + 1].map((address) => new DebugInfo(bytes).lineAt(address)))
    .toEqual([{ file: 'io/part.inc', line: 2 }, { file: 'io/io.s', line: 3 }]);
});

describe('limits', () => {
  test.each([
    ['a huge source', { 'a.cpp': ' '.repeat(LIMITS.fileSize + 1) }, /a.cpp is larger than 1 MiB/],
    ['too many files', Object.fromEntries(Array.from({ length: 501 }, (_, index) => [`${index}.cpp`, ''])), /more than 500/],
    ['a name that climbs', { '../a.cpp': START }, /cannot be used/],
    ['a name like an option', { '@a.cpp': START }, /cannot be used/],
    ['a huge array', { 'a.cpp': `${START}char big[1 << 30];` }, /more than 2 MiB/],
    ['assembly that expands a lot', { 'a.s': '#include "a.h"\n'.repeat(30), 'a.h': 'nop\n'.repeat(10_000) }, /expanded/],
    ['a huge object', { 'a.s': '.space 50000000' }, /larger than 32 MiB/],
    ['a file that includes itself', { 'a.s': '.include "a.s"\n'.repeat(50) }, /too many errors/],
  ])('refuse %s', async (_, files, message) => {
    expect((await diagnosticsOf(files))[0]).toMatchObject({ severity: 'error', message: expect.stringMatching(message) });
  });

  test.each([['toolSeconds', 0.2, /seconds/], ['toolMemory', 2 ** 20, /of memory/]])('stop a compile past %s', async (limit, value, message) => {
    const doubling = Array.from({ length: 40 }, (_, index) => `#define M${index + 1} M${index} M${index}\n`).join('');
    const spy = vi.spyOn(LIMITS, limit, 'get').mockReturnValue(value);
    const diagnostics = await diagnosticsOf({ 'a.cpp': `#define M0 ;\n${doubling}void f() { M40 }` }).finally(() => spy.mockRestore());
    expect(diagnostics[0].message).toMatch(message);
  });
});
