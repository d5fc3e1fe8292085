import type { Edit, WrongDriver } from '../../testing/drivers';

// Model-labelled. Each is a small edit of the reference solution.

const LOCK = '\tsem_wait(net.mutex);\n\tnatl tail';
const READ_TAIL = '\tsem_wait(net.mutex);\n\tnatl tail = inputl(net.iTAIL);\n';
const REFUSE = '\tif (ring_full(tail, net.oldest)) {\n\t\tsem_signal(net.mutex);\n\t\tdelete packet;\n\t\treturn false;\n\t}\n';
const PUBLISH = '\toutputl(ring_next(tail), net.iTAIL);\n';
const UNLOCK = '\tsem_signal(net.mutex);\n\treturn true;';
const COPY = '\tmemcpy(packet->payload, buf, len);\n';
const SET_LENGTH = '\tnet.s[tail].len = offsetof(msg, payload) + len;\n';
const LENGTH_TEST = '\tif (len >= MAX_PAYLOAD)\n\t\treturn false;\n';
const ACCESS = '!access(buf, len, false, false)';
const FREE = 'delete net.buffers[net.oldest];';
const HANDLER_LOCK = '\t\tsem_wait(net.mutex);\n';
const HANDLER_UNLOCK = '\t\tsem_signal(net.mutex);\n\t\twfi();';

const lockFreeHandler: Edit[] = [
  [HANDLER_LOCK, ''],
  [HANDLER_UNLOCK, '\t\twfi();'],
];

const races: WrongDriver[] = [
  {
    name: 'no mutex',
    code: 'descriptor-in-flight',
    at: 'net.s[tail]',
    exam: 'pass',
    edits: [
      [LOCK, '\tnatl tail'],
      ['\t\tsem_signal(net.mutex);\n\t\tdelete', '\t\tdelete'],
      [UNLOCK, '\treturn true;'],
    ],
  },
  {
    name: 'TAIL read outside the lock',
    code: 'descriptor-in-flight',
    at: 'net.s[tail]',
    exam: 'pass',
    edits: [[READ_TAIL, '\tnatl tail = inputl(net.iTAIL);\n\tsem_wait(net.mutex);\n']],
  },
  {
    name: 'fullness tested outside the lock',
    code: 'ring-overrun',
    at: 'outputl',
    exam: 'pass',
    edits: [
      [
        READ_TAIL + REFUSE,
        `${READ_TAIL}${REFUSE}\tsem_signal(net.mutex);\n\tsem_wait(net.mutex);\n\ttail = inputl(net.iTAIL);\n`,
      ],
    ],
  },
  {
    name: 'fullness tested with no lock at all',
    code: 'wrong-result',
    at: 'return false',
    exam: 'pass',
    edits: [
      [REFUSE, ''],
      [LOCK, `\tif (ring_full(inputl(net.iTAIL), net.oldest)) {\n\t\tdelete packet;\n\t\treturn false;\n\t}\n${LOCK}`],
    ],
  },
  {
    name: 'TAIL written after the lock is released',
    code: 'ring-mismatch',
    at: 'return true',
    exam: 'pass',
    edits: [[PUBLISH + '\tsem_signal(net.mutex);\n', '\tsem_signal(net.mutex);\n' + PUBLISH]],
  },
  {
    name: 'a signal too many when the message is too long',
    code: 'descriptor-in-flight',
    at: 'net.s[tail]',
    exam: 'pass',
    edits: [[LENGTH_TEST, '\tif (len >= MAX_PAYLOAD) {\n\t\tsem_signal(net.mutex);\n\t\treturn false;\n\t}\n']],
  },
  {
    name: 'the packet pointer is a global',
    code: 'buffer-in-flight',
    at: 'packet->',
    exam: 'pass',
    edits: [['\tmsg* packet = new', '\tstatic msg* packet;\n\tpacket = new']],
  },
  {
    name: 'a count shared with a handler that takes no lock',
    code: 'wrong-result',
    at: 'return false',
    exam: 'pass',
    edits: [
      ...lockFreeHandler,
      ['\tnatl oldest;', '\tnatl oldest, busy;'],
      ['ring_full(tail, net.oldest)', 'net.busy == DIM_RING - 1'],
      [PUBLISH, `\tnet.busy++;\n${PUBLISH}`],
      [FREE, `${FREE}\n\t\t\tnet.busy--;`],
    ],
  },
  {
    name: 'the buffer is recorded after a handler with no lock may need it',
    code: 'leak',
    at: 'new (PACKET_ALIGNMENT)',
    edits: [
      ...lockFreeHandler,
      ['\tnet.buffers[tail] = packet;\n', ''],
      [PUBLISH, `${PUBLISH}\tnet.buffers[tail] = packet;\n`],
      [FREE, `${FREE}\n\t\t\tnet.buffers[net.oldest] = nullptr;`],
    ],
  },
  {
    name: 'the packet is read after it may have been freed',
    code: 'use-after-free',
    at: 'packet->len == len',
    exam: 'pass',
    edits: [[UNLOCK, '\tsem_signal(net.mutex);\n\treturn packet->len == len;']],
  },
  {
    name: 'the handler reads HEAD again, and skips what was sent in between',
    code: 'leak',
    at: 'new (PACKET_ALIGNMENT)',
    exam: 'pass',
    edits: [[HANDLER_UNLOCK, `\t\tnet.oldest = inputl(net.iHEAD);\n${HANDLER_UNLOCK}`]],
  },
];

const ring: WrongDriver[] = [
  { name: 'no ring-full test', code: 'ring-overrun', at: 'outputl', exam: 'pass', shows: true, edits: [[REFUSE, '']] },
  {
    name: 'fullness judged from the live HEAD',
    code: 'ring-overrun',
    at: 'outputl',
    exam: 'pass',
    edits: [['ring_full(tail, net.oldest)', 'ring_full(tail, inputl(net.iHEAD))']],
  },
  {
    name: 'full one slot early',
    code: 'wrong-result',
    at: 'return false',
    shows: true,
    edits: [['ring_full(tail, net.oldest)', 'ring_full(ring_next(tail), net.oldest)']],
  },
  { name: 'no modulo', code: 'bad-tail', at: 'outputl', edits: [['outputl(ring_next(tail),', 'outputl(tail + 1,']] },
  { name: 'TAIL never moves', code: 'ring-mismatch', at: 'return true', shows: true, edits: [[PUBLISH, '']] },
  {
    name: 'TAIL moves by two',
    code: 'ring-mismatch',
    at: 'outputl',
    shows: true,
    edits: [['outputl(ring_next(tail),', 'outputl(ring_next(ring_next(tail)),']],
  },
  {
    name: 'the descriptor length leaves out the header',
    code: 'ring-mismatch',
    at: 'net.s[tail].len',
    shows: true,
    edits: [['offsetof(msg, payload) + len', 'len']],
  },
  {
    name: 'the descriptor length is that of the whole struct',
    code: 'ring-mismatch',
    at: 'net.s[tail].len',
    exam: 'pass',
    shows: true,
    edits: [['offsetof(msg, payload) + len', 'sizeof(msg)']],
  },
  {
    name: 'source and destination swapped',
    code: 'ring-mismatch',
    at: 'packet->src = dst',
    shows: true,
    edits: [
      ['src = myaddr', 'src = dst'],
      ['dst = dst', 'dst = myaddr'],
    ],
  },
  {
    name: 'the header counts itself',
    code: 'ring-mismatch',
    at: 'packet->len',
    shows: true,
    edits: [['packet->len = len', 'packet->len = len + 12']],
  },
  {
    name: 'the payload is copied as a string',
    code: 'ring-mismatch',
    at: 'outputl',
    exam: 'pass',
    shows: true,
    edits: [[COPY, '\tfor (natl i = 0; i < len && buf[i]; i++)\n\t\tpacket->payload[i] = buf[i];\n']],
  },
  {
    name: 'the length is written after TAIL',
    code: 'ring-mismatch',
    at: 'outputl',
    edits: [
      [SET_LENGTH, ''],
      [PUBLISH, PUBLISH + SET_LENGTH],
    ],
  },
  {
    name: 'the payload is copied after TAIL',
    code: 'ring-mismatch',
    at: 'outputl',
    edits: [
      [COPY, ''],
      [PUBLISH, PUBLISH + COPY],
    ],
  },
  {
    name: 'a published descriptor is written again',
    code: 'descriptor-in-flight',
    at: 'len + 12',
    exam: 'pass',
    edits: [[PUBLISH, `${PUBLISH}\tnet.s[tail].len = len + 12;\n`]],
  },
  {
    name: 'a virtual address in the descriptor',
    code: 'bad-dma-address',
    at: 'net.s[tail].addr',
    edits: [['trasforma(packet)', '(natq)packet']],
  },
  {
    name: "the caller's own buffer in the descriptor",
    code: 'bad-dma-address',
    at: 'net.s[tail].addr',
    edits: [['trasforma(packet)', 'trasforma(buf)']],
  },
  {
    name: 'a buffer across two pages',
    code: 'dma-crosses-page',
    at: 'new msg',
    exam: 'pass',
    edits: [['new (PACKET_ALIGNMENT) msg', 'new msg']],
  },
  {
    name: 'an alignment smaller than the packet',
    code: 'dma-crosses-page',
    at: 'new (PACKET_ALIGNMENT)',
    exam: 'pass',
    edits: [['{1024}', '{512}']],
  },
  {
    name: 'TAIL written with outputb',
    code: 'bad-port-access',
    at: 'outputb',
    edits: [['outputl(ring_next', 'outputb(ring_next']],
  },
  {
    name: 'port and value swapped',
    code: 'bad-port-access',
    at: 'outputl',
    edits: [['outputl(ring_next(tail), net.iTAIL)', 'outputl(net.iTAIL, ring_next(tail))']],
  },
];

const calls: WrongDriver[] = [
  {
    name: 'a leak when full',
    code: 'leak',
    at: 'new (PACKET_ALIGNMENT)',
    exam: 'pass',
    shows: true,
    edits: [['\t\tdelete packet;\n', '']],
  },
  {
    name: 'the lock kept when full',
    code: 'deadlock',
    at: 'return false; // full',
    exam: 'pass',
    edits: [
      ['\t\tsem_signal(net.mutex);\n\t\tdelete packet;\n\t\treturn false;', '\t\tdelete packet;\n\t\treturn false; // full'],
    ],
  },
  { name: 'the lock is never released', code: 'deadlock', at: 'return true', edits: [[UNLOCK, '\treturn true;']] },
  {
    name: 'spinning when full',
    code: 'blocked-call',
    at: 'while (ring_full',
    exam: 'pass',
    edits: [
      [REFUSE, ''],
      [LOCK, `\twhile (ring_full(inputl(net.iTAIL), net.oldest)) {}\n${LOCK}`],
    ],
  },
  {
    name: 'spinning when full, with the lock',
    code: 'runaway',
    at: 'while (ring_full',
    exam: 'pass',
    edits: [[REFUSE, '\twhile (ring_full(tail, net.oldest)) {}\n']],
  },
  {
    name: 'sleeping until the packet has left',
    code: 'blocked-call',
    at: 'delay(1)',
    edits: [[UNLOCK, '\tsem_signal(net.mutex);\n\twhile (net.oldest != inputl(net.iTAIL)) delay(1);\n\treturn true;']],
  },
  {
    name: 'true when full',
    code: 'wrong-result',
    at: 'return 1',
    exam: 'pass',
    edits: [['\t\tdelete packet;\n\t\treturn false;', '\t\tdelete packet;\n\t\treturn 1;']],
  },
  {
    name: 'false after queueing',
    code: 'wrong-result',
    at: 'return 0',
    exam: 'pass',
    edits: [[UNLOCK, '\tsem_signal(net.mutex);\n\treturn 0;']],
  },
  {
    name: 'no null test',
    code: 'page-fault',
    at: 'packet->src',
    exam: 'pass',
    edits: [['\tif (!packet)\n\t\treturn false;\n', '']],
  },
  { name: 'no length test', code: 'heap-overflow', at: 'memcpy', exam: 'pass', edits: [[LENGTH_TEST, '']] },
  {
    name: 'the limit counts the header',
    code: 'wrong-result',
    at: 'return false',
    exam: 'pass',
    edits: [['len >= MAX_PAYLOAD', 'len + 12 > MAX_PAYLOAD']],
  },
  {
    name: 'an empty message is refused',
    code: 'wrong-result',
    at: 'return false',
    exam: 'pass',
    edits: [['len >= MAX_PAYLOAD', 'len == 0 || len >= MAX_PAYLOAD']],
  },
  {
    name: 'aborting a message that is too long',
    code: 'wrong-result',
    at: 'abort_p(); // long',
    exam: 'pass',
    edits: [[LENGTH_TEST, '\tif (len > MAX_PAYLOAD)\n\t\tabort_p(); // long\n']],
  },
  { name: 'no pointer check', code: 'unchecked-pointer', at: 'memcpy', edits: [[ACCESS, 'false']] },
  {
    name: 'only the first byte is checked',
    code: 'unchecked-pointer',
    at: 'memcpy',
    exam: 'pass',
    edits: [['access(buf, len,', 'access(buf, 1,']],
  },
  {
    name: 'the message must be writeable',
    code: 'wrong-result',
    at: 'abort_p',
    exam: 'pass',
    edits: [['len, false, false', 'len, true, false']],
  },
  {
    name: 'more is copied than the caller gave',
    code: 'page-fault',
    at: 'memcpy',
    exam: 'pass',
    edits: [['buf, len);\n\n', 'buf, MAX_PAYLOAD);\n\n']],
  },
  {
    name: 'aborting with the lock held',
    code: 'deadlock',
    at: 'abort_p',
    edits: [
      [LOCK, '\tnatl tail'],
      [`\tif (${ACCESS})`, `\tsem_wait(net.mutex);\n\tif (${ACCESS})`],
    ],
  },
  {
    name: 'freed as soon as it is queued',
    code: 'buffer-in-flight',
    at: 'delete packet; // early',
    edits: [
      [FREE, ''],
      [LOCK, '\tasm volatile("cli");\n' + LOCK],
      [UNLOCK, `\tdelete packet; // early\n${UNLOCK}`],
    ],
  },
  {
    name: 'a buffer with no room for the header',
    code: 'heap-overflow',
    at: 'packet->',
    exam: 'pass',
    edits: [['new (PACKET_ALIGNMENT) msg', '(msg*)operator new(len, PACKET_ALIGNMENT)']],
  },
  {
    name: 'a semaphore that was never created',
    code: 'bad-semaphore',
    at: 'sem_wait(net.lock)',
    edits: [
      ['\tnatl oldest;', '\tnatl oldest, lock;'],
      [LOCK, '\tsem_wait(net.lock);\n\tnatl tail'],
    ],
  },
  {
    name: 'a page-sized local',
    code: 'stack-overflow',
    at: 'access',
    edits: [[COPY, '\tchar copy[DIM_PAGINA];\n\tmemcpy(copy, buf, len);\n\tmemcpy(packet->payload, copy, len);\n']],
  },
  {
    name: 'dividing by the length',
    code: 'cpu-exception',
    at: '% len',
    exam: 'pass',
    edits: [['packet->dst = dst', 'packet->dst = dst + 0 * (dst % len)']],
  },
  { name: 'an endless loop', code: 'runaway', at: 'while (len', edits: [[COPY, '\twhile (len < MAX_PAYLOAD) {}\n']] },
];

const handler: WrongDriver[] = [
  {
    name: 'one slot per interrupt',
    code: 'leak',
    at: 'new (PACKET_ALIGNMENT)',
    edits: [['while (net.oldest != head)', 'if (net.oldest != head)']],
  },
  { name: 'nothing is freed', code: 'leak', at: 'new (PACKET_ALIGNMENT)', shows: true, edits: [[FREE, '']] },
  {
    name: 'a loop that cannot wrap round',
    code: 'leak',
    at: 'new (PACKET_ALIGNMENT)',
    edits: [['net.oldest != head', 'net.oldest < head']],
  },
  {
    name: 'the physical address is freed',
    code: 'double-free',
    at: 'delete (msg*)',
    edits: [[FREE, 'delete (msg*)(natq)net.s[net.oldest].addr;']],
  },
  { name: 'freed twice', code: 'double-free', at: '// again', edits: [[FREE, `${FREE}\n\t\t\t${FREE} // again`]] },
  {
    name: 'freed with the wrong function',
    code: 'double-free',
    at: FREE,
    edits: [['new (PACKET_ALIGNMENT) msg', '(msg*)mem_alloc_aligned(sizeof(msg), 1024)']],
  },
  {
    name: 'freeing up to TAIL',
    code: 'buffer-in-flight',
    at: FREE,
    edits: [['net.oldest != head', 'net.oldest != inputl(net.iTAIL)']],
  },
  {
    name: 'HEAD is never read',
    code: 'unacknowledged-interrupt',
    at: 'wfi',
    edits: [['inputl(net.iHEAD)', 'ring_next(net.oldest)']],
  },
  {
    name: 'wfi comes first',
    code: 'unacknowledged-interrupt',
    at: 'wfi',
    edits: [
      ['\t\twfi();\n', ''],
      ['\t\tnatl head =', '\t\twfi();\n\t\tnatl head ='],
    ],
  },
  { name: 'no loop', code: 'handler-returned', at: '}', edits: [['for (;;) {', '{']] },
  { name: 'no wfi', code: 'runaway', at: '', edits: [['\t\twfi();\n', '']] },
  {
    name: 'wfi with the lock held',
    code: 'deadlock',
    at: 'wfi',
    edits: [[HANDLER_UNLOCK, '\t\twfi();\n\t\tsem_signal(net.mutex);']],
  },
];

const assembly: WrongDriver[] = [
  { name: 'no gate', code: 'missing-gate', at: '// nothing', edits: [['fill_io_gate IO_TIPO_SEND a_send', '// nothing']] },
  { name: 'a gate of another type', code: 'missing-gate', at: 'fill_io_gate', edits: [['IO_TIPO_SEND a_send', '0x4e a_send']] },
  {
    name: 'the gate leads straight to c_send',
    code: 'bad-return',
    at: '}',
    edits: [['IO_TIPO_SEND a_send', 'IO_TIPO_SEND c_send']],
  },
  { name: 'ret for iretq', code: 'bad-return', at: 'retq', edits: [['\tiretq', '\tretq']] },
  { name: 'a push with no pop', code: 'bad-return', at: 'iretq', edits: [['\tcall c_send', '\tpushq %rbx\n\tcall c_send']] },
  {
    name: 'a preserved register is changed',
    code: 'bad-return',
    at: 'iretq',
    exam: 'pass',
    edits: [['\tcall c_send', '\tmovq %rsi, %rbx\n\tcall c_send']],
  },
  {
    name: 'the result is overwritten',
    code: 'wrong-result',
    at: 'return true',
    exam: 'pass',
    edits: [['\tcall c_send', '\tpushq $0\n\tcall c_send\n\tpopq %rax']],
  },
  {
    name: 'the wrong register is checked',
    code: 'wrong-result',
    at: 'cavallo_di_troia %rdi',
    edits: [['\tcall c_send', '\tcavallo_di_troia %rdi\n\tcall c_send']],
  },
  {
    name: 'an SSE instruction',
    code: 'unsupported-instruction',
    at: 'pxor',
    edits: [['\tcall c_send', '\tpxor %xmm0, %xmm0\n\tcall c_send']],
  },
];

export const WRONG_DRIVERS = { races, ring, calls, handler, assembly };
