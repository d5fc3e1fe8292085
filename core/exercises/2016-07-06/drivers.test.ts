import { describeDrivers, edited, type RightDriver, solved, type WrongDriver } from '../testing/drivers';
import otherSolution from './testing/other-solution.txt?raw';

const ID = '2016-07-06';
const reference = solved(ID);

const RIGHT: RightDriver[] = [
  { name: 'the caller asks for one byte at a time', sources: solved(ID, otherSolution) },
  { name: 'an empty read aborted', sources: edited(reference, [['\t\treturn;', '\t\tabort_p();']]) },
];

const WRONG: WrongDriver[] = [
  {
    name: 'the last byte read with interrupts enabled',
    edits: [
      ['\t\toutputb(0, ce->iCTL);\n', ''],
      [
        'stop)\n\t\t\tsem_signal(ce->sync);\n\t\telse\n\t\t\toutputb(1, ce->iCTL);',
        'stop) {\n\t\t\toutputb(0, ce->iCTL);\n\t\t\tsem_signal(ce->sync);\n\t\t}',
      ],
    ],
    code: 'wire-mismatch',
    at: 'inputb(ce->iRBR)',
  },
  {
    name: 'interrupts never disabled',
    edits: [['\t\toutputb(0, ce->iCTL);\n', '']],
    code: 'wire-mismatch',
    at: 'ce->buf[ce->count++]',
  },
  {
    name: 'interrupts not enabled again',
    edits: [['\t\telse\n\t\t\toutputb(1, ce->iCTL);\n', '']],
    code: 'deadlock',
    at: 'sem_wait(ce->sync)',
  },
  {
    name: 'the remainder returned',
    edits: [['quanti = ce->count;', 'quanti = limit - ce->count;']],
    code: 'wrong-result',
    at: 'quanti = limit - ce->count',
    shows: true,
  },
  {
    name: 'the stop byte ignored',
    edits: [[' || byte == ce->stop', '']],
    code: 'wire-mismatch',
    at: 'inputb(ce->iRBR)',
    shows: true,
  },
  {
    name: 'one byte past the limit',
    edits: [['ce->count == ce->limit', 'ce->count > ce->limit']],
    code: 'wire-mismatch',
    at: 'ce->buf[ce->count++]',
  },
  {
    name: 'a count of 0 not singled out',
    edits: [['\tif (limit == 0)\n\t\treturn;\n', '']],
    code: 'wire-mismatch',
    at: 'ce->buf[ce->count++]',
    exam: 'pass',
  },
  {
    name: 'a private buffer filled by the external process',
    edits: [['access(buf, limit, true)', 'access(buf, limit, true, false)']],
    code: 'page-fault',
    at: 'ce->buf[ce->count++]',
    exam: 'pass',
  },
  {
    name: 'no test of quanti',
    edits: [[' || !access(&quanti, sizeof(quanti), true, false)', '']],
    code: 'unchecked-pointer',
    at: 'limit = quanti',
    exam: 'pass',
  },
  {
    name: 'the count read after the mutex is released',
    edits: [['\tquanti = ce->count;\n\tsem_signal(ce->mutex);', '\tsem_signal(ce->mutex);\n\tquanti = ce->count;']],
    code: 'wrong-result',
    at: 'quanti = ce->count',
    exam: 'pass',
  },
  {
    name: 'interrupts enabled before the read is described',
    edits: [['\tce->stop = stop;\n\toutputb(1, ce->iCTL);', '\toutputb(1, ce->iCTL);\n\tce->stop = stop;']],
    code: 'wire-mismatch',
    at: 'inputb(ce->iRBR)',
  },
  {
    name: 'no mutex',
    edits: [['\tsem_wait(ce->mutex);\n', '']],
    code: 'wire-mismatch',
    at: 'ce->buf[ce->count++]',
    exam: 'pass',
  },
];

describeDrivers(ID, RIGHT, WRONG);
