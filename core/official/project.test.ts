import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { buildProgram } from '../exercises/project';
import { checked, edited, recorded } from '../exercises/testing/drivers';
import { openOfficial } from './folder';
import { officialProject } from './project';
import { examFiles, writeExam } from './testing/folders';

let home: string;

beforeEach(() => {
  home = fs.mkdtempSync(join(tmpdir(), 'celab-test-'));
});
afterEach(() => fs.rmSync(home, { recursive: true }));

function projectOf(files: Record<string, string>, edits: Record<string, string> = {}) {
  return officialProject(openOfficial(writeExam(home, files))!, edits);
}

async function programOf(files: Record<string, string>, edits: Record<string, string> = {}) {
  const { program, diagnostics } = await buildProgram(projectOf(files, edits));
  expect(diagnostics).toEqual([]);
  return program!;
}

describe.each([
  ['v5', 'sent 00000002'],
  ['v6', 'sent 2'],
  ['v8', 'sent 2'],
] as const)('a %s folder', (era, output) => {
  const files = examFiles(era);

  test('passes its own test and all our scenarios when solved', async () => {
    const program = await programOf({ ...files, 'es2.out': `${output}\n` });
    expect(checked(program, { schedules: 100 })).toMatchObject({ verdict: 'pass', exam: 'pass', findings: [] });
    expect(recorded(program, 'exam').events.map(({ what }) => what)).toContainEqual({ kind: 'log', level: 'USR', text: output });
  });

  test('fails its own test when the output is not that of es2.out', async () => {
    expect(checked(await programOf({ ...files, 'es2.out': 'sent 3\n' }), { scenario: 'exam' }).exam).toBe('fail');
  });

  test('names what is missing when the holes are empty', async () => {
    const { diagnostics } = await buildProgram(projectOf(examFiles(era, false)));
    expect(diagnostics[0]).toMatchObject({
      file: 'io/io.cpp',
      severity: 'error',
      message: expect.stringContaining('estern_net'),
    });
  });

  test("shows a leak on the student's line, not in the folder's mem_alloc", async () => {
    const driver = edited(files, [['mem_free(net.blocks[net.oldest]);', '{}']])['io/io.cpp'];
    const [finding] = checked(await programOf(files, { 'io/io.cpp': driver }), { schedules: 0 }).findings;
    expect([finding.code, driver.split('\n')[finding.line - 1]]).toEqual(['leak', expect.stringContaining('char* block =')]);
  });

  test('says that the disk is not emulated', async () => {
    const { findings } = checked(await programOf(edited(files, [['// more', 'readhd_n();']])), { scenario: 'exam' });
    expect(findings[0].message.en).toMatch(/not emulated/);
  });

  test('lets a read of the console return at once, but not wait for a key', async () => {
    const reading = edited(files, [['// more', 'asm volatile("call readconsole");']]);
    expect(checked(await programOf(reading), { scenario: 'exam' }).findings).toEqual([]);
    const waiting = edited(reading, [
      ['a_readconsole: iretq', 'a_readconsole: xor %edi, %edi; call sem_ini; mov %eax, %edi; call sem_wait'],
    ]);
    expect(checked(await programOf(waiting), { scenario: 'exam' }).findings[0].message.en).toMatch(/not emulated/);
  });
});

test('takes numbers, traffic and kernel options from the folder', () => {
  const v5 = projectOf(examFiles('v5'));
  expect(v5.platform).toMatchObject({ official: true, trigger: 'level', vectors: { TIPO_W: 0x45, IO_TIPO_SEND: 0x7c } });
  expect(v5.scenarios[0]).toMatchObject({
    name: 'exam',
    frames: 'contiguous',
    traffic: [{ payload: 'uno' }, { payload: 'due, tre' }],
  });
  const v8 = projectOf({ ...examFiles('v8'), 'conf/conf.mk': 'CFLAGS += -DN_STEP=2\n' });
  expect([v8.platform.trigger, v8.scenarios[0].frames]).toEqual(['edge', 'alternate']);
});

test('refuses constants that lack the primitive', () => {
  expect(() => projectOf(edited(examFiles('v5'), [['#define IO_TIPO_SEND', '//']]))).toThrow(/does not define IO_TIPO_SEND/);
});

test('with no es2.out, the test fails on what the monitors see', async () => {
  const files = examFiles('v8');
  const programs = [await programOf(files), await programOf(edited(files, [['len + 12', 'len']]))];
  expect(programs.map((program) => checked(program, { scenario: 'exam' }).exam)).toEqual(['pass', 'fail']);
});

test("a send may fail when the folder's own allocator refuses", async () => {
  const files = edited(examFiles('v5'), [
    ['const natl MAX_PAYLOAD', 'void* mem_alloc_aligned(natl, natl) { return 0; }\nconst natl MAX_PAYLOAD'],
    ['mem_alloc(2 * 1024)', 'mem_alloc_aligned(2 * 1024, 8)'],
  ]);
  expect(checked(await programOf(files), { scenario: 'one-message' })).toMatchObject({ verdict: 'pass', findings: [] });
});

test("offers only the names of the folder's era", async () => {
  const { diagnostics } = await buildProgram(projectOf(edited(examFiles('v5'), [['in(net.iTAIL)', 'inputl(net.iTAIL)']])));
  expect(diagnostics[0].message).toMatch(/no matching function for call to 'inputl'/);
});

test('reports a mistake in a .in file on its own line', async () => {
  const { diagnostics } = await buildProgram(projectOf(edited(examFiles('v5'), [['// more', 'nope();']])));
  expect(diagnostics[0]).toMatchObject({ file: 'utente/prog/test.in', line: 12 });
});
