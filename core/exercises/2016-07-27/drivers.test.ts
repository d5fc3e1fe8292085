import { expect, it } from 'vitest';
import { checked, compiled, describeDrivers, edited, type RightDriver, solved, type WrongDriver } from '../testing/drivers';
import otherSolution from './testing/other-solution.txt?raw';

const ID = '2016-07-27';
const reference = solved(ID);

const RIGHT: RightDriver[] = [
  { name: 'v5 macros, and results added up by the external process', sources: solved(ID, otherSolution) },
  { name: 'every length added up, also after eot', sources: edited(reference, [['i < zones && !complete', 'i < zones']]) },
];

const WRONG: WrongDriver[] = [
  {
    name: 'an old eod left in the list',
    edits: [['zone->eod = i == zones - 1;', 'if (i == zones - 1)\n\t\t\tzone->eod = 1;']],
    code: 'ring-mismatch',
    at: 'ce->iCMD',
    exam: 'pass',
    shows: true,
  },
  {
    name: 'no eod',
    edits: [['zone->eod = i == zones - 1;', 'zone->eod = 0;']],
    code: 'ring-mismatch',
    at: 'zone->eod',
    shows: true,
    exam: 'pass',
  },
  {
    name: 'an old eot believed',
    edits: [
      [
        '\tfor (natl i = 0; i < zones && !complete; i++) {\n\t\tstored +=',
        '\tfor (natl i = 0; i < MAX_CE_BUF_DES && !complete; i++) {\n\t\tif (i < zones)\n\t\t\tstored +=',
      ],
    ],
    code: 'wrong-result',
    at: 'return complete',
    exam: 'pass',
  },
  {
    name: 'the requested size reported',
    edits: [['quanti = stored;', 'quanti = size;']],
    code: 'wrong-result',
    at: 'quanti = size',
    shows: true,
  },
  {
    name: 'always true',
    edits: [['return complete;', 'return true;']],
    code: 'wrong-result',
    at: 'return true',
    shows: true,
  },
  {
    name: 'the results read after the mutex is released',
    edits: [
      ['\tsem_signal(ce->mutex);\n', ''],
      ['\tsem_wait(ce->sync);\n', '\tsem_wait(ce->sync);\n\tsem_signal(ce->mutex);\n'],
    ],
    code: 'wrong-result',
    at: 'quanti = stored',
    exam: 'pass',
  },
  {
    name: 'a whole page as the last zone',
    edits: [['min<natl>(size - offset, DIM_PAGINA)', 'DIM_PAGINA']],
    code: 'ring-mismatch',
    at: 'zone->len',
    shows: true,
  },
  {
    name: 'frames taken to be neighbours',
    edits: [['trasforma(buf + offset)', 'trasforma(buf) + offset']],
    code: 'bad-dma-address',
    at: 'zone->addr',
    exam: 'pass',
    shows: true,
  },
  {
    name: 'no test of the alignment',
    edits: [['reinterpret_cast<natq>(buf) % DIM_PAGINA != 0', 'false']],
    code: 'wrong-result',
    at: 'ce->iCMD',
  },
  {
    name: 'ten pages refused',
    edits: [['size > MAX_CE_BUF_DES', 'size >= MAX_CE_BUF_DES']],
    code: 'wrong-result',
    at: 'abort_p()',
    exam: 'pass',
  },
  {
    name: 'STS never read',
    edits: [['\t\tinputl(ce->iSTS);\n', '']],
    code: 'unacknowledged-interrupt',
    at: 'wfi()',
  },
  {
    name: 'no mutex',
    edits: [['\tsem_wait(ce->mutex);\n', '']],
    code: 'descriptor-in-flight',
    at: 'zone->addr',
    exam: 'pass',
  },
];

describeDrivers(ID, RIGHT, WRONG);

it.each([
  { at: 'io/io.s', hint: 'reads 8', sources: edited(solved(ID, otherSolution), [['movl (%rsi), %r9d', 'movq (%rsi), %r9']]) },
  { at: 'io/io.cpp', hint: 'not shared', sources: edited(reference, [['sizeof(quanti), true, false', 'sizeof(quanti), true']]) },
])('a good caller aborted in $at gets the hint for that cause', async ({ at, hint, sources }) => {
  const { findings } = checked(await compiled(ID, sources));
  expect(findings[0]).toMatchObject({ code: 'wrong-result', file: at, hint: { en: expect.stringContaining(hint) } });
});
