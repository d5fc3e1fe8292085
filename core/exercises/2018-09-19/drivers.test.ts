import { describe } from 'vitest';
import { itFails, itFailsUntouched, itPasses, solved, type WrongDriver } from '../testing/drivers';
import allocatesLast from './testing/allocates-last.txt?raw';

const ID = '2018-09-19';
const WAIT = '\t\tsem_signal(net.mutex);\n\t\tsem_wait(net.sync);\n\t\tsem_wait(net.mutex);\n';
const LOOP = 'while (ring_avail(inputl(net.iTAIL), net.old_head) < count)';
const READ_TAIL = '\tnatl tail = inputl(net.iTAIL);\n';

// Model-labelled edits of the reference.
const WRONG: WrongDriver[] = [
  {
    name: 'sleeping with the mutex',
    code: 'deadlock',
    at: 'sem_wait(net.sync)',
    edits: [[WAIT, '\t\tsem_wait(net.sync);\n']],
    exam: 'pass',
  },
  {
    name: 'testing for room once',
    code: 'ring-overrun',
    at: 'outputl(tail',
    exam: 'pass',
    edits: [[LOOP, LOOP.replace('while', 'if')]],
  },
  {
    name: 'a stale TAIL after waking',
    code: 'descriptor-in-flight',
    at: 'net.s[tail].addr',
    exam: 'pass',
    edits: [
      [READ_TAIL, ''],
      [`\t${LOOP}`, `${READ_TAIL}\t${LOOP}`],
    ],
  },
  { name: 'no rollback', code: 'leak', at: 'mem_alloc_aligned', edits: [['while (seq > 0)', 'while (false)']] },
  {
    name: 'the total length in each header',
    code: 'ring-mismatch',
    at: '->len = len',
    shows: true,
    edits: [['\t\ttail = ring_next(tail);', '\t\tpackets[i]->len = len;\n\t\ttail = ring_next(tail);']],
  },
  {
    name: 'fragments numbered from 1',
    code: 'ring-mismatch',
    at: 'packet->seq',
    shows: true,
    edits: [['packet->seq = seq', 'packet->seq = seq + 1']],
  },
  {
    name: 'every fragment from the start of the message',
    code: 'ring-mismatch',
    at: 'memcpy',
    edits: [['buf + seq * MAX_PAYLOAD', 'buf']],
  },
  {
    name: 'false for a message that is too long',
    code: 'wrong-result',
    at: 'return 0',
    edits: [['\tif (count > DIM_RING - 1 ||', '\tif (count > DIM_RING - 1)\n\t\treturn 0;\n\tif (']],
  },
  {
    name: 'eight fragments allowed',
    code: 'deadlock',
    at: 'sem_wait(net.sync)',
    exam: 'pass',
    edits: [['count > DIM_RING - 1', 'count > DIM_RING']],
  },
  {
    name: 'one slot more than it needs',
    code: 'blocked-call',
    at: 'sem_wait(net.sync)',
    edits: [['< count) {\n\t\tsem_signal', '<= count) {\n\t\tsem_signal']],
  },
  {
    name: 'false instead of waiting',
    code: 'wrong-result',
    at: 'return 0',
    exam: 'pass',
    edits: [
      [WAIT, '\t\tsem_signal(net.mutex);\n\t\twhile (count > 0)\n\t\t\tmem_free_aligned(packets[--count]);\n\t\treturn 0;\n'],
    ],
  },
  {
    name: 'room judged from the live HEAD',
    code: 'ring-overrun',
    at: 'outputl',
    exam: 'pass',
    edits: [['net.old_head) < count', 'inputl(net.iHEAD)) < count']],
  },
  {
    name: 'the lock released between fragments',
    code: 'descriptor-in-flight',
    at: 'net.s[tail]',
    exam: 'pass',
    edits: [['\t\ttail = ring_next(tail);', '\t\ttail = ring_next(tail);\n\t\tsem_signal(net.mutex);\n\t\tsem_wait(net.mutex);']],
  },
  {
    name: 'an alignment smaller than the packet',
    code: 'dma-crosses-page',
    at: 'mem_alloc_aligned',
    exam: 'pass',
    edits: [['sizeof(msg), MAX_PKT', 'sizeof(msg), 16']],
  },
];

describe(ID, () => {
  itFailsUntouched(ID);
  itPasses(ID, { name: 'the reference', sources: solved(ID) });
  itPasses(ID, { name: 'allocating after the wait', sources: solved(ID, allocatesLast) });
  for (const driver of WRONG) itFails(ID, solved(ID), driver);
  itFails(ID, solved(ID, allocatesLast), {
    name: 'publishing part of a message',
    code: 'wrong-result',
    at: 'return made',
    edits: [['if (made == needed)', 'if (true)']],
  });
});
