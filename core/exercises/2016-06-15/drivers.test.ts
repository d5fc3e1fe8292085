import { describeDrivers, edited, type RightDriver, solved, type WrongDriver } from '../testing/drivers';
import otherSolution from './testing/other-solution.txt?raw';

const ID = '2016-06-15';
const reference = solved(ID);

const RIGHT: RightDriver[] = [
  { name: 'the caller drives every transfer', sources: solved(ID, otherSolution) },
  {
    name: 'transfers of at most 1000 bytes',
    sources: edited(reference, [
      ['\tif (length > ce->quanti)', '\tif (length > 1000)\n\t\tlength = 1000;\n\tif (length > ce->quanti)'],
    ]),
  },
  { name: 'an empty read aborted', sources: edited(reference, [['\t\treturn;', '\t\tabort_p();']]) },
];

const WRONG: WrongDriver[] = [
  {
    name: 'a single transfer',
    edits: [['DIM_PAGINA - reinterpret_cast<natq>(ce->buf) % DIM_PAGINA', 'ce->quanti']],
    code: 'dma-crosses-page',
    at: 'ce->iBMLEN',
    shows: true,
  },
  {
    name: 'a full page as the first piece',
    edits: [['DIM_PAGINA - reinterpret_cast<natq>(ce->buf) % DIM_PAGINA', 'DIM_PAGINA']],
    code: 'dma-crosses-page',
    at: 'ce->iBMLEN',
    shows: true,
  },
  {
    name: 'the last piece not cut short',
    edits: [['\tif (length > ce->quanti)\n\t\tlength = ce->quanti;\n', '']],
    code: 'ring-mismatch',
    at: 'ce->iBMLEN',
    shows: true,
  },
  {
    name: 'a virtual address in BMPTR',
    edits: [['trasforma(ce->buf)', '(natq)ce->buf']],
    code: 'bad-dma-address',
    at: 'ce->iBMPTR',
    shows: true,
  },
  {
    name: 'the buffer pointer never advanced',
    edits: [['\tce->buf += length;\n', '']],
    code: 'ring-mismatch',
    at: 'ce->iBMPTR',
  },
  {
    name: 'the caller woken after the first piece',
    edits: [['\t\telse\n\t\t\tsem_signal(ce->sync);', '\t\tsem_signal(ce->sync);']],
    code: 'buffer-in-flight',
    at: 'sem_signal(ce->sync)',
    exam: 'pass',
  },
  {
    name: 'a private buffer translated by the external process',
    edits: [['access(buf, quanti, true)', 'access(buf, quanti, true, false)']],
    code: 'bad-dma-address',
    at: 'ce->iBMPTR',
    exam: 'pass',
  },
  {
    name: 'the remaining count narrowed to 16 bits',
    edits: [
      [
        '\tif (length > ce->quanti)\n\t\tlength = ce->quanti;',
        '\tnatw left = ce->quanti;\n\tif (length > left)\n\t\tlength = left;',
      ],
    ],
    code: 'runaway',
    at: 'ce->iBMLEN',
    exam: 'pass',
  },
  {
    name: 'the count brought up to date after the command',
    edits: [['\tce->quanti -= length;\n\toutputl(1, ce->iCMD);', '\toutputl(1, ce->iCMD);\n\tce->quanti -= length;']],
    code: 'ring-mismatch',
    at: 'ce->iBMLEN',
  },
  {
    name: 'STS never read',
    edits: [['\t\tinputl(ce->iSTS);\n', '']],
    code: 'unacknowledged-interrupt',
    at: 'wfi()',
  },
  {
    name: 'no test of the id',
    edits: [['id >= next_ce || ', '']],
    code: 'bad-semaphore',
    at: 'sem_wait(ce->mutex)',
    exam: 'pass',
  },
  {
    name: 'no test of the buffer',
    edits: [[' || !access(buf, quanti, true)', '']],
    code: 'unchecked-pointer',
    at: 'ce->iCMD',
    exam: 'pass',
  },
  {
    name: 'no mutex',
    edits: [['\tsem_wait(ce->mutex);\n', '']],
    code: 'descriptor-in-flight',
    at: 'ce->iCMD',
    exam: 'pass',
  },
];

describeDrivers(ID, RIGHT, WRONG);
