import { expect, it } from 'vitest';
import { checked, compiled, describeDrivers, edited, type RightDriver, solved, type WrongDriver } from '../testing/drivers';
import otherSolution from './testing/other-solution.txt?raw';

const ID = '2019-02-06';
const reference = solved(ID);

const RIGHT: RightDriver[] = [
  {
    name: 'waitnet gathers the message in a buffer of its own, and the stub uses the macros',
    sources: solved(ID, otherSolution),
  },
  {
    name: 'one step of TAIL for each slot',
    sources: edited(reference, [
      ['\t\tpiece.len = RXBUFSZ;', '\t\tpiece.len = RXBUFSZ;\n\t\toutputl(net.last_idx, net.iTAIL);'],
      ['\toutputl((net.toread + DIM_RING - 1) % DIM_RING, net.iTAIL);\n', ''],
    ]),
  },
  {
    name: 'a bad caller sent back with nothing',
    sources: edited(reference, [['\t\tabort_p();', '\t\treturn;']]),
    exam: 'fail',
  },
];

const WRONG: WrongDriver[] = [
  {
    name: 'slots released in waitnet',
    edits: [
      ['\toutputl((net.toread + DIM_RING - 1) % DIM_RING, net.iTAIL);\n', ''],
      [
        '\tnatq size = net.last_len;',
        '\toutputl((net.toread + DIM_RING - 1) % DIM_RING, net.iTAIL);\n\tnatq size = net.last_len;',
      ],
    ],
    code: 'ring-overrun',
    at: 'outputl((net.toread + DIM_RING - 1) % DIM_RING, net.iTAIL);',
    exam: 'pass',
  },
  {
    name: 'a second waitnet that waits again',
    edits: [['if (net.last_len == 0) {', '{\n\t\tnet.last_len = 0;']],
    code: 'wrong-result',
    at: 'return size',
  },
  {
    name: 'last_len left set',
    edits: [['\tnet.last_len = 0;\n', '']],
    code: 'wrong-result',
    at: 'return size',
  },
  {
    name: 'only the copied slots released',
    edits: [
      ['for (; net.last_idx != net.toread;', 'for (; net.last_idx != net.toread && done < len;'],
      ['outputl((net.toread + DIM_RING - 1) % DIM_RING, net.iTAIL);', 'outputl((net.last_idx + 7) % 8, net.iTAIL);'],
    ],
    code: 'ring-mismatch',
    at: 'outputl((net.last_idx',
    exam: 'pass',
  },
  {
    name: 'len not reset',
    edits: [['\t\tpiece.len = RXBUFSZ;\n', '']],
    code: 'ring-mismatch',
    at: 'outputl((net.toread + DIM_RING - 1) % DIM_RING, net.iTAIL);',
    shows: true,
  },
  {
    name: 'only the first slot counted',
    edits: [['last = net.s[net.toread].eop;', 'last = true;']],
    code: 'wrong-result',
    at: 'return size',
  },
  {
    name: 'every slot copied to the start',
    edits: [['memcpy(buf + done,', 'memcpy(buf,']],
    code: 'wire-mismatch',
    at: 'memcpy',
    shows: true,
  },
  {
    name: 'the size of the buffer ignored',
    edits: [['min<natq>(piece.len, len - done)', 'piece.len']],
    code: 'unchecked-pointer',
    at: 'memcpy',
  },
  {
    name: 'no check of the buffer',
    edits: [['!access(buf, len, true, false)', 'false']],
    code: 'unchecked-pointer',
    at: 'memcpy',
  },
  {
    name: 'a read-only buffer accepted',
    edits: [['len, true, false', 'len, false, false']],
    code: 'unchecked-pointer',
    at: 'memcpy',
    exam: 'pass',
  },
  {
    name: 'the caller aborted with the mutex held',
    edits: [
      ['\tif (!access(', '\tsem_wait(net.mutex);\n\tif (!access('],
      ['\tsem_wait(net.mutex);\n\tnatq done', '\tnatq done'],
    ],
    code: 'deadlock',
    at: 'abort_p',
  },
  {
    name: 'the size read after the mutex is released',
    edits: [['\treturn size;', '\treturn net.last_len;']],
    code: 'wrong-result',
    at: 'return net.last_len',
    exam: 'pass',
  },
  {
    name: 'no mutex in waitnet',
    edits: [
      ['\tsem_wait(net.mutex);\n\tif (net.last_len', '\tif (net.last_len'],
      ['\tsem_signal(net.mutex);\n\treturn size', '\treturn size'],
    ],
    code: 'deadlock',
    at: 'sem_wait(net.slots_ready)',
    exam: 'pass',
  },
  {
    name: 'the last byte unchecked',
    edits: [['access(buf, len, true', 'access(buf, len ? len - 1 : 0, true']],
    code: 'unchecked-pointer',
    at: 'memcpy',
    exam: 'pass',
  },
];

describeDrivers(ID, RIGHT, WRONG);

it('reports only the lock when readers pile up behind it', async () => {
  const sources = edited(reference, [['net.iTAIL);\n\tsem_signal(net.mutex);', 'net.iTAIL);']]);
  const { findings } = checked(await compiled(ID, sources));
  expect(new Set(findings.map(({ code }) => code))).toEqual(new Set(['deadlock']));
});
