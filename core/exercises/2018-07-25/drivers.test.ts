import { describeDrivers, edited, type RightDriver, solved, type WrongDriver } from '../testing/drivers';
import otherSolution from './testing/other-solution.txt?raw';

const ID = '2018-07-25';
const reference = solved(ID);

const RIGHT: RightDriver[] = [
  { name: 'the ring keeps its buffers, the ports get copies, and the stub uses the macros', sources: solved(ID, otherSolution) },
  {
    name: 'one write to TAIL for each slot, which makes the official card drop a message',
    sources: edited(reference, [
      [
        'net.next != head; net.next = ring_next(net.next))',
        'net.next != head; outputl(net.next, net.iTAIL), net.next = ring_next(net.next))',
      ],
      ['\t\toutputl((net.next + DIM_RING - 1) % DIM_RING, net.iTAIL);\n', ''],
    ]),
    exam: 'fail',
  },
];

const WRONG: WrongDriver[] = [
  {
    name: 'a queued buffer left in the ring',
    edits: [[' || !net.renew(net.next)', '']],
    code: 'ring-overrun',
    at: 'outputl((net.next + DIM_RING - 1) % DIM_RING, net.iTAIL);',
  },
  {
    name: 'the port in the packet trusted',
    edits: [['arrived->port >= MAX_PORTS || ', '']],
    code: 'bad-semaphore',
    at: 'sem_wait(to->mutex)',
    exam: 'pass',
  },
  {
    name: 'a bad port that costs a slot',
    edits: [
      [
        '\t\t\tif (arrived->port >= MAX_PORTS || !net.renew(net.next))\n\t\t\t\tcontinue;',
        '\t\t\tif (arrived->port >= MAX_PORTS || !net.renew(net.next))\n\t\t\t\tcontinue;\n\t\t\ttail = ring_next(tail);',
      ],
      ['natl head = inputl(net.iHEAD);', 'natl head = inputl(net.iHEAD), tail = inputl(net.iTAIL);'],
      ['outputl((net.next + DIM_RING - 1) % DIM_RING, net.iTAIL);', 'outputl(tail, net.iTAIL);'],
    ],
    code: 'ring-mismatch',
    at: 'outputl(tail',
    exam: 'pass',
    shows: true,
  },
  {
    name: 'a bad port that loses its buffer',
    edits: [['arrived->port >= MAX_PORTS || !net.renew(net.next)', '!net.renew(net.next) || arrived->port >= MAX_PORTS']],
    code: 'leak',
    at: 'mem_alloc_aligned',
    exam: 'pass',
  },
  {
    name: 'the physical address queued',
    edits: [['= net.buffers[net.next];', '= ptr_cast<msg>(net.ring[net.next].addr);']],
    code: 'double-free',
    at: 'mem_free_aligned(packet)',
  },
  {
    name: 'no semaphore for the messages',
    edits: [['\t\teach.messages = sem_ini(0);\n', '']],
    code: 'bad-semaphore',
    at: 'to->messages',
  },
  {
    name: 'one slot for each interrupt',
    edits: [
      [
        'for (; net.next != head; net.next = ring_next(net.next))',
        'for (natl n = 0; n < 1 && net.next != head; n++, net.next = ring_next(net.next))',
      ],
    ],
    code: 'ring-mismatch',
    at: 'outputl((net.next + DIM_RING - 1) % DIM_RING, net.iTAIL);',
  },
  {
    name: 'no test of the allocation',
    edits: [['\t\tif (!buffer)\n\t\t\treturn false;\n', '']],
    code: 'bad-dma-address',
    at: '.addr =',
    exam: 'pass',
  },
  {
    name: 'RING never written',
    edits: [['\toutputl(trasforma(net.ring), net.iRING);\n', '']],
    code: 'bad-dma-address',
    at: 'outputl(DIM_RING - 1',
  },
  {
    name: 'a virtual address in RING',
    edits: [['trasforma(net.ring)', '(natq)net.ring']],
    code: 'bad-dma-address',
    at: 'net.iRING',
  },
  {
    name: 'the list changed without its mutex',
    edits: [
      ['\t\t\tsem_wait(to->mutex);\n', ''],
      ['\t\t\tsem_signal(to->mutex);\n', ''],
    ],
    code: 'page-fault',
    at: 'queue->first',
    exam: 'pass',
  },
  {
    name: 'the buffer left unchecked',
    edits: [['\tmovq (%rsi), %rsi\n\tcall must_be_writable\n', '']],
    code: 'unchecked-pointer',
    at: 'memcpy',
    exam: 'pass',
  },
  {
    name: 'len left unchecked',
    edits: [['\tmovq $8, %rsi\n\tcall must_be_writable\n', '']],
    code: 'unchecked-pointer',
    at: 'movq (%rsi)',
    exam: 'pass',
  },
  {
    name: 'the length cut to 32 bits',
    edits: [['movq (%rsi), %rsi', 'movl (%rsi), %esi']],
    code: 'unchecked-pointer',
    at: 'memcpy',
    exam: 'pass',
  },
];

describeDrivers(ID, RIGHT, WRONG);
