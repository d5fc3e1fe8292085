// Pieces of the reference solution that several wrong drivers edit.
import type { Edit } from '../../../testing/drivers';

export const LOCK = '\tsem_wait(net.mutex);\n\tnatl tail';
export const READ_TAIL = '\tsem_wait(net.mutex);\n\tnatl tail = inputl(net.iTAIL);\n';
export const REFUSE =
  '\tif (ring_full(tail, net.oldest)) {\n\t\tsem_signal(net.mutex);\n\t\tdelete packet;\n\t\treturn false;\n\t}\n';
export const PUBLISH = '\toutputl(ring_next(tail), net.iTAIL);\n';
export const UNLOCK = '\tsem_signal(net.mutex);\n\treturn true;';
export const COPY = '\tmemcpy(packet->payload, buf, len);\n';
export const SET_LENGTH = '\tnet.s[tail].len = offsetof(msg, payload) + len;\n';
export const LENGTH_TEST = '\tif (len >= MAX_PAYLOAD)\n\t\treturn false;\n';
export const ACCESS = '!access(buf, len, false, false)';
export const FREE = 'delete net.buffers[net.oldest];';
const HANDLER_LOCK = '\t\tsem_wait(net.mutex);\n';
export const HANDLER_UNLOCK = '\t\tsem_signal(net.mutex);\n\t\twfi();';

export const lockFreeHandler: Edit[] = [
  [HANDLER_LOCK, ''],
  [HANDLER_UNLOCK, '\t\twfi();'],
];
