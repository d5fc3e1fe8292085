import type { WrongDriver } from '../../../testing/drivers';
import { LOCK, READ_TAIL, REFUSE, PUBLISH, UNLOCK, LENGTH_TEST, FREE, HANDLER_UNLOCK, lockFreeHandler } from './anchors';

export const races: WrongDriver[] = [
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
