import type { WrongDriver } from '../../../testing/drivers';
import { FREE, HANDLER_UNLOCK } from './anchors';

export const handler: WrongDriver[] = [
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
  { name: 'no wfi', code: 'runaway', at: 'inputl(net.iHEAD)', edits: [['\t\twfi();\n', '']] },
  {
    name: 'wfi with the lock held',
    code: 'deadlock',
    at: 'wfi',
    edits: [[HANDLER_UNLOCK, '\t\twfi();\n\t\tsem_signal(net.mutex);']],
  },
  {
    name: 'recursion in place of the loop',
    edits: [['\t\twfi();', '\t\twfi();\n\t\testern_net(0);']],
    code: 'stack-overflow',
    at: 'delete net.buffers',
    exam: 'pass',
  },
];
