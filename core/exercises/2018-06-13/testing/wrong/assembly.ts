import type { WrongDriver } from '../../../testing/drivers';

export const assembly: WrongDriver[] = [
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
    at: 'popq %rax',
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
  {
    name: 'a result that is neither true nor false',
    edits: [['\tcall c_send\n', '\tpushq $5\n\tcall c_send\n\tpopq %rax\n']],
    code: 'wrong-result',
    at: 'popq %rax',
    exam: 'pass',
  },
];
