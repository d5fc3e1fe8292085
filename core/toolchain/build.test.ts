import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { build, selfTest } from './build';
import { DebugInfo } from './debug-info';
import { readElf } from './elf';
import { BASE, diagnosticsOf, linked, requestOf, START } from './testing/builds';

vi.mock('node:child_process', { spy: true });

let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'celab-test-'));
  vi.stubEnv('CELAB_CACHE_DIR', folder);
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

async function freshProcess() {
  vi.resetModules();
  return (await import('./build')).build;
}

async function toolsRunBy(action: () => Promise<unknown>) {
  vi.mocked(spawn).mockClear();
  await action();
  return vi.mocked(spawn).mock.calls.map(([, args]) => (args[0] === 'ld.lld' ? 'link' : args.at(-3))).sort();
}

describe('a linked module', () => {
  test('has page-aligned segments, its constructors and an end', async () => {
    const bytes = await linked({
      'io.cpp': 'int seed(); int first = seed(); int seed() { return 4; } char zeros[5000]; const char* name = "ce"; void main() {}',
      'io.s': '.global _start\nnop\n_start: call main\n.data\n.quad end, _end, __init_array_start, __init_array_end\n',
    });
    const { entry, segments } = readElf(bytes);
    const at = (name: string) => new DebugInfo(bytes).symbolAddress(name)!;
    expect(segments.map(({ address, writable, executable }) => [address - BASE, writable, executable]))
      .toEqual([[0, false, true], [0x1000, false, false], [0x2000, true, false]]);
    expect(segments[2].size - segments[2].bytes.length).toBeGreaterThan(5000);
    expect([entry, at('main')]).toEqual([at('_start'), at('_Z4mainv')]);
    expect([at('end'), at('_end')]).toEqual([0, 0].fill(segments[2].address + segments[2].size));
    expect(at('__init_array_end') - at('__init_array_start')).toBe(8);
  });

  test('keeps sections of the student\'s own naming before its end', async () => {
    const bytes = await linked({ 'io.s': '.global _start\n_start: lea a(%rip), %rax\ncall b\nlea end(%rip), %rax\n'
      + '.section mine,"aw"\na: .quad 1\n.section code,"ax"\nb: ret\n' });
    const { segments } = readElf(bytes);
    const info = new DebugInfo(bytes);
    const segmentOf = (name: string) => segments.findLast((segment) => segment.address <= info.symbolAddress(name)!);
    expect([segmentOf('a')?.writable, segmentOf('b')?.executable]).toEqual([true, true]);
    expect(info.symbolAddress('end')).toBeGreaterThanOrEqual(info.symbolAddress('a')! + 8);
  });

  test('prefers the sources to the library, for the library\'s own calls too, and drops what is unused', async () => {
    const bytes = await linked({
      'io.cpp': 'extern "C" void mine() {}\nextern "C" void stub() {}\nvoid never_called() {}',
      'lib/a.cpp': 'extern "C" void nowhere(); extern "C" void mine() { nowhere(); } void unused() { nowhere(); }',
      'lib/b.s': '.global _start, stub\n_start: call mine\njmp stub\nstub: ret\n',
    });
    const info = new DebugInfo(bytes);
    const { entry, segments: [code] } = readElf(bytes);
    const targetOf = (address: number) => address + 5 + Buffer.from(code.bytes).readInt32LE(address + 1 - code.address);
    expect([targetOf(entry), targetOf(entry + 5)].map((address) => info.lineAt(address)))
      .toEqual([{ file: 'io.cpp', line: 1 }, { file: 'io.cpp', line: 2 }]);
    expect([info.symbolAddress('unused'), info.symbolAddress('never_called')]).toEqual([null, expect.any(Number)]);
  });

  test('sees defines and preincludes in both languages', async () => {
    const files = { 'include/a.h': '#define B A\n', 'io.cpp': 'static_assert(B == 7);', 'io.s': '.global _start\n_start: .byte B' };
    const { segments } = readElf(await linked(files, { preincludes: ['include/a.h'], defines: { A: '7' } }));
    expect([...segments[0].bytes]).toEqual([7]);
  });

  test('accepts in silence what g++ accepts', async () => {
    expect(await diagnosticsOf({ 'io.cpp': `${START}
      struct S { unsigned a; ~S() {} } global;
      int f(long n) { register int r = 1; char* s = "x"; char vla[n]; S t = { n }; static S once; return r + *s + *vla + t.a; }
    ` })).toEqual([]);
  });
});

describe('the cache', () => {
  const project = () => ({
    'io.cpp': `#include "a.h"\n${START}int unfinished() {}`,
    'other.cpp': `// ${randomUUID()}, beside io.cpp`,
    'include/a.h': `// ${randomUUID()}`,
    'lib/lib.cpp': 'int f() { return 1; }',
  });

  test('makes an edit cost one compile and one link', async () => {
    const files = project();
    await linked(files);
    expect(await toolsRunBy(() => linked(files))).toEqual([]);
    expect(await toolsRunBy(() => linked({ ...files, 'io.cpp': `${files['io.cpp']}\n` }))).toEqual(['io.cpp', 'link']);
    expect(await toolsRunBy(() => linked({ ...files, 'include/a.h': 'int added;' }))).toEqual(['io.cpp', 'link']);
  });

  test('follows a header named by a macro', async () => {
    const files = { 'io.cpp': `#define S(x) #x\n#include S(a.h)\n${START}`, 'include/a.h': '' };
    await linked(files);
    expect(await diagnosticsOf({ ...files, 'include/a.h': '#error changed' })).toMatchObject([{ file: 'include/a.h', message: 'changed' }]);
  });

  test('serves another process, warnings included', async () => {
    const request = requestOf(project());
    const first = await build(request);
    const again = await freshProcess();
    expect(first.diagnostics).toHaveLength(1);
    expect(await toolsRunBy(async () => expect(await again(request)).toEqual(first))).toEqual([]);
  });

  test('can be unusable, and the output is the same byte for byte', async () => {
    const request = requestOf({ ...project(), 'time.cpp': 'const char* t = __DATE__ __TIME__ __TIMESTAMP__ __FILE__;', 'io.s': 'nop' });
    const first = await build(request);
    writeFileSync(join(folder, 'file'), '');
    vi.stubEnv('CELAB_CACHE_DIR', join(folder, 'file'));
    expect(await (await freshProcess())(request)).toEqual(first);
    expect(Buffer.from(first.modules!.io).includes('celab-build')).toBe(false);
  });
});

describe('the compiler', () => {
  test('passes its self-test', async () => {
    expect(await selfTest()).toBeNull();
  });

  test.each(['absent', 'not-a-program'])('is reported with a remedy when %s', async (name) => {
    writeFileSync(join(folder, 'not-a-program'), '');
    vi.stubEnv('CELAB_ZIG', join(folder, name));
    expect(await selfTest()).toEqual({ en: expect.stringContaining('Reinstall'), it: expect.stringContaining(name) });
    await expect(build(requestOf({ 'io.cpp': START }))).rejects.toMatchObject({ name: 'InputError' });
  });

  test('is stopped by the signal', async () => {
    const slow = 'constexpr long spin(int n) { return n ? spin(n - 1) + spin(n - 1) : 1; }\n'
      + Array.from({ length: 200 }, (_, index) => `static_assert(spin(16) != ${index});`).join('\n');
    await expect(build(requestOf({ 'io.cpp': slow }), AbortSignal.timeout(50))).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});
