import { describeDrivers, edited, type RightDriver, solved, type WrongDriver } from '../testing/drivers';
import otherSolution from './testing/other-solution.txt?raw';

const ID = '2018-07-04';
const reference = solved(ID);

const RIGHT: RightDriver[] = [
  {
    name: 'seven buffers that move round the ring, and a message dropped when it does not fit',
    sources: solved(ID, otherSolution),
  },
  {
    name: 'TAIL moved before the copy, since that step gives away an older slot',
    sources: edited(reference, [
      ['\toutputl(net.toread, net.iTAIL);\n', ''],
      ['\tsrc = packet->src;', '\toutputl(net.toread, net.iTAIL);\n\tsrc = packet->src;'],
    ]),
  },
  {
    name: 'access with its default, which refuses the stack',
    sources: edited(reference, [['\tnatq room = len;', '\tnatq room = len;\n\tif (!access(buf, len, true)) abort_p();']]),
    exam: 'fail',
  },
];

const WRONG: WrongDriver[] = [
  {
    name: 'seven buffers for eight slots',
    edits: [['i < DIM_RING; i++', 'i < DIM_RING - 1; i++']],
    code: 'bad-dma-address',
    at: 'outputl(net.toread, net.iTAIL);',
  },
  {
    name: 'an initial TAIL of 6',
    edits: [['outputl(DIM_RING - 1,', 'outputl(DIM_RING - 2,']],
    code: 'ring-mismatch',
    at: 'DIM_RING - 2',
    shows: true,
    exam: 'pass',
  },
  {
    name: 'an initial TAIL of 8',
    edits: [['outputl(DIM_RING - 1,', 'outputl(DIM_RING,']],
    code: 'bad-tail',
    at: 'outputl(DIM_RING,',
  },
  {
    name: 'buffers that are not aligned',
    edits: [['new (align_val_t{DIM_PAGINA}) msg', 'new msg']],
    code: 'dma-crosses-page',
    at: 'new msg',
  },
  {
    name: 'a virtual address in the descriptor',
    edits: [['trasforma(buffers[i])', '(natq)buffers[i]']],
    code: 'bad-dma-address',
    at: '.addr =',
  },
  {
    name: 'no room for the header',
    edits: [['.len = sizeof(msg)', '.len = MAX_PAYLOAD']],
    code: 'ring-mismatch',
    at: '.len = MAX_PAYLOAD',
    shows: true,
  },
  {
    name: 'the length taken from the descriptor',
    edits: [['len = packet->len;', 'len = net.s[net.toread].len;']],
    code: 'wrong-result',
    at: 'len = net.s',
    shows: true,
  },
  {
    name: 'the header copied too',
    edits: [['buf, packet->payload,', 'buf, packet,']],
    code: 'wire-mismatch',
    at: 'memcpy',
    shows: true,
  },
  {
    name: 'src left unset',
    edits: [['\tsrc = packet->src;\n', '']],
    code: 'wrong-result',
    at: 'return true',
  },
  {
    name: 'no test of the size',
    edits: [['packet->len > room', 'false']],
    code: 'unchecked-pointer',
    at: 'memcpy',
    exam: 'pass',
  },
  {
    name: 'an exact fit refused',
    edits: [['packet->len > room', 'packet->len >= room']],
    code: 'wrong-result',
    at: 'return false',
  },
  {
    name: 'the message kept but its token spent',
    edits: [['token.\n\t\tsem_signal(net.messages);', 'token.']],
    code: 'deadlock',
    at: 'return false',
    exam: 'pass',
  },
  {
    name: 'the mutex kept when the buffer is short',
    edits: [['\t\tsem_signal(net.mutex);\n\t\treturn false;', '\t\treturn false;']],
    code: 'deadlock',
    at: 'return false',
    exam: 'pass',
  },
  {
    name: 'TAIL never moved',
    edits: [['\toutputl(net.toread, net.iTAIL);\n', '']],
    code: 'ring-mismatch',
    at: 'return true',
    shows: true,
  },
  {
    name: 'the slot left for the next call to give back, while other readers sleep',
    edits: [
      ['\toutputl(net.toread, net.iTAIL);\n', ''],
      [
        '\tnatq room = len;',
        '\tnatq room = len;\n\tsem_wait(net.mutex);\n\tnatl tail = (net.toread + 7) % 8;\n\tif (tail != inputl(net.iTAIL)) outputl(tail, net.iTAIL);\n\tsem_signal(net.mutex);',
      ],
    ],
    code: 'ring-mismatch',
    at: 'return true',
    exam: 'pass',
  },
  {
    name: 'no wait for a message',
    edits: [['\tsem_wait(net.messages);\n', '']],
    code: 'ring-overrun',
    at: 'outputl(net.toread',
    exam: 'pass',
  },
  {
    name: 'no mutex',
    edits: [['\tsem_wait(net.mutex);\n', '']],
    code: 'wire-mismatch',
    at: '= packet->src',
    exam: 'pass',
  },
  {
    name: 'the copy made after the mutex is released',
    edits: [
      ['\tmemcpy(buf, packet->payload, packet->len);\n', ''],
      ['\treturn true;', '\tmemcpy(buf, packet->payload, len);\n\treturn true;'],
    ],
    code: 'ring-overrun',
    at: 'outputl(net.toread, net.iTAIL);',
    exam: 'pass',
    shows: true,
  },
];

describeDrivers(ID, RIGHT, WRONG);
