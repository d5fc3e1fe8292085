import { describeDrivers, edited, type RightDriver, solved, type WrongDriver } from '../testing/drivers';
import otherSolution from './testing/other-solution.txt?raw';

const ID = '2019-01-16';
const reference = solved(ID);

const RIGHT: RightDriver[] = [
  { name: 'a byte at a time, with the header counted down', sources: solved(ID, otherSolution) },
  {
    name: 'the slots given back four at a time, and at the end of a message',
    sources: edited(reference, [
      ['\t\toutputl(net.toread, net.iTAIL);', '\t\tif (last || net.toread % 4 == 0)\n\t\t\toutputl(net.toread, net.iTAIL);'],
    ]),
    exam: 'fail',
  },
];

const WRONG: WrongDriver[] = [
  {
    name: 'len not reset',
    edits: [['\t\tpiece.len = RXBUFSZ;\n', '']],
    code: 'ring-mismatch',
    at: 'outputl(net.toread, net.iTAIL);',
    shows: true,
  },
  {
    name: 'len reset after the card has the slot',
    edits: [
      ['\t\tpiece.len = RXBUFSZ;\n', ''],
      [
        '\t\tnet.toread = ring_next(net.toread);',
        '\t\tnet.s[(net.toread + 7) % 8].len = RXBUFSZ;\n\t\tnet.toread = ring_next(net.toread);',
      ],
    ],
    code: 'descriptor-in-flight',
    at: '.len = RXBUFSZ',
  },
  {
    name: 'a header stripped from every slot',
    edits: [['if (first) {', 'if (size >= 8) {']],
    code: 'wrong-result',
    at: 'src =',
  },
  {
    name: 'the header left in',
    edits: [['\t\t\tdata += sizeof(msg_hdr);\n', '']],
    code: 'wire-mismatch',
    at: 'memcpy',
    shows: true,
  },
  {
    name: 'a stop at the truncation',
    edits: [['; !last; first', '; !last && total <= room; first']],
    code: 'wrong-result',
    at: 'return total',
  },
  {
    name: 'slots given back only at the end',
    edits: [
      ['\t\toutputl(net.toread, net.iTAIL);\n', ''],
      ['\tsem_signal(net.mutex);', '\toutputl((net.toread + 7) % 8, net.iTAIL);\n\tsem_signal(net.mutex);'],
    ],
    code: 'deadlock',
    at: 'sem_wait(net.slots_ready)',
  },
  {
    name: 'one step of TAIL for each message',
    edits: [
      ['\t\toutputl(net.toread, net.iTAIL);\n', ''],
      ['\tsem_signal(net.mutex);', '\toutputl(ring_next(inputl(net.iTAIL)), net.iTAIL);\n\tsem_signal(net.mutex);'],
    ],
    code: 'ring-mismatch',
    at: 'outputl(ring_next',
    shows: true,
  },
  {
    name: 'the mutex released between slots',
    edits: [
      ['\t\tsem_wait(net.slots_ready);', '\t\tsem_signal(net.mutex);\n\t\tsem_wait(net.slots_ready);\n\t\tsem_wait(net.mutex);'],
    ],
    code: 'heap-overflow',
    at: 'memcpy',
    exam: 'pass',
  },
  {
    name: 'whole slots copied',
    edits: [['min(size, room - total)', 'size']],
    code: 'unchecked-pointer',
    at: 'memcpy',
  },
  {
    name: 'the truncated length reported',
    edits: [['len = total;', 'len = min(total, room);']],
    code: 'wrong-result',
    at: 'len = min',
  },
  {
    name: 'an exact fit called too long',
    edits: [['return total <= room', 'return total < room']],
    code: 'wrong-result',
    at: 'return total',
  },
  {
    name: 'no modulo',
    edits: [['net.toread = ring_next(net.toread);', 'net.toread++;']],
    code: 'page-fault',
    at: 'src =',
  },
];

describeDrivers(ID, RIGHT, WRONG);
