import { describeDrivers, edited, type RightDriver, solved, type WrongDriver } from '../testing/drivers';
import otherSolution from './testing/other-solution.txt?raw';

const ID = '2019-02-22';
const reference = solved(ID);

const RIGHT: RightDriver[] = [
  { name: 'the copy made outside the mutex, and TAIL moved one step at a time', sources: solved(ID, otherSolution) },
  {
    name: 'TAIL written at every call',
    sources: edited(reference, [['if (mine == net.tocopy) {', '{']]),
    exam: 'fail',
  },
  {
    name: 'the whole slot copied, as far as the buffer goes',
    sources: edited(reference, [['len, net.s[mine].len)', 'len, RXBUFSZ)']]),
    warns: true,
  },
];

const WRONG: WrongDriver[] = [
  {
    name: 'one step of TAIL for every call',
    edits: [
      ['if (mine == net.tocopy) {', '{'],
      ['outputl((net.tocopy + DIM_RING - 1) % DIM_RING, net.iTAIL);', 'outputl(ring_next(inputl(net.iTAIL)), net.iTAIL);'],
    ],
    code: 'ring-mismatch',
    at: 'outputl(ring_next',
    exam: 'pass',
  },
  {
    name: 'at most one slot given back',
    edits: [['while (net.tocopy != net.towait && net.procs[net.tocopy] == 0)', 'if (net.procs[net.tocopy] == 0)']],
    code: 'ring-mismatch',
    at: 'outputl((net.tocopy + DIM_RING - 1) % DIM_RING, net.iTAIL);',
    shows: true,
    exam: 'pass',
  },
  {
    name: "the oldest slot copied, not the caller's",
    edits: [['ptr_cast<char>(net.s[mine].addr)', 'ptr_cast<char>(net.s[net.tocopy].addr)']],
    code: 'wire-mismatch',
    at: 'memcpy',
    shows: true,
  },
  {
    name: 'the caller aborted with the mutex held',
    edits: [['\t\tsem_signal(net.mutex);\n\t\tflog', '\t\tflog']],
    code: 'deadlock',
    at: 'abort_p',
  },
  {
    name: 'no abort without a reservation',
    edits: [['first");\n\t\tabort_p();', 'first");\n\t\treturn;']],
    code: 'wrong-result',
    at: 'return;',
  },
  {
    name: 'len not reset',
    edits: [['\tnet.s[mine].len = RXBUFSZ;\n', '']],
    code: 'ring-mismatch',
    at: 'outputl((net.tocopy + DIM_RING - 1) % DIM_RING, net.iTAIL);',
    exam: 'pass',
    shows: true,
  },
  {
    name: 'the reservation left in place',
    edits: [['\tnet.procs[mine] = 0;\n', '']],
    code: 'wrong-result',
    at: 'return size',
  },
  {
    name: 'the size of the buffer ignored',
    edits: [['min<natq>(len, net.s[mine].len)', 'net.s[mine].len']],
    code: 'unchecked-pointer',
    at: 'memcpy',
    exam: 'pass',
  },
  {
    name: 'no stop at towait',
    edits: [
      [
        'while (net.tocopy != net.towait && net.procs[net.tocopy] == 0)',
        'for (natl n = 0; n < 3 && net.procs[net.tocopy] == 0; n++)',
      ],
    ],
    code: 'ring-overrun',
    at: 'outputl((net.tocopy + DIM_RING - 1) % DIM_RING, net.iTAIL);',
  },
  {
    name: 'no check of the buffer',
    edits: [['!access(buf, len, true, false)', 'false']],
    code: 'unchecked-pointer',
    at: 'memcpy',
  },
  {
    name: 'no mutex',
    edits: [
      ['get_pid();\n\n\tsem_wait(net.mutex);', 'get_pid();'],
      ['\t\tsem_signal(net.mutex);\n\t\tflog', '\t\tflog'],
      ['\t}\n\tsem_signal(net.mutex);\n}', '\t}\n}'],
    ],
    code: 'wrong-result',
    at: 'abort_p()',
    exam: 'pass',
  },
  {
    name: 'no gate',
    edits: [['\tfill_io_gate IO_TIPO_RECEIVE a_receive\n', '\t// the gate belongs here\n']],
    code: 'missing-gate',
    at: 'the gate belongs here',
  },
  {
    name: "a dead reader's message given back",
    edits: [
      ['net.procs[net.tocopy] == 0)', '(net.procs[net.tocopy] == 0 || !alive(net.procs[net.tocopy])))'],
      ['if (mine == net.tocopy) {', 'if (mine == net.tocopy || !alive(net.procs[net.tocopy])) {'],
    ],
    code: 'ring-mismatch',
    at: 'outputl(',
    exam: 'pass',
  },
];

describeDrivers(ID, RIGHT, WRONG);
