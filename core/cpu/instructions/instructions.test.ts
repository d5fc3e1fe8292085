import { describe } from 'vitest';
import { RAX, RBP, RBX, RCX, RDI, RDX, RSI, RSP } from '../bus';
import { FLAG_BITS } from '../flags';
import { compareWithHost } from '../testing/differential';
import { COMPARED_FLAGS, REGISTER_NAMES, type Size, type Trial, WINDOW } from '../testing/trial';

const { CF, PF, AF, ZF, SF, OF } = FLAG_BITS;
const CONDITIONS = ['o', 'no', 'b', 'ae', 'e', 'ne', 'be', 'a', 's', 'ns', 'p', 'np', 'l', 'ge', 'le', 'g'];
const SUFFIXES = { 1: 'b', 2: 'w', 4: 'd', 8: 'q' };

function leavingUndefined(t: Trial, flags: number, source: string) {
  t.undefinedFlags = flags;
  return source;
}

function regAndRm(t: Trial, size: Size = t.size(2)) {
  return `${t.reg(size)}, ${t.rm(size)}`;
}

function rmAndReg(t: Trial, size: Size = t.size()) {
  return `${t.rm(size)}, ${t.reg(size)}`;
}

describe('arithmetic', () => {
  compareWithHost({
    'add and adc': (t) => `${t.pick('add', 'adc')} ${t.pair(t.size())}`,
    'sub, sbb and cmp': (t) => `${t.pick('sub', 'sbb', 'cmp')} ${t.pair(t.size())}`,
    'and, or, xor and test': (t) => leavingUndefined(t, AF, `${t.pick('and', 'or', 'xor', 'test')} ${t.pair(t.size())}`),
    'inc, dec, neg and not': (t) => `${t.pick('inc', 'dec', 'neg', 'not')} ${t.rm(t.size())}`,
  });
});

describe('moves', () => {
  compareWithHost({
    mov: (t) => `mov ${t.pair(t.size())}`,
    movabs: (t) => t.pick(`movabs ${t.reg(8)}, ${t.value()}`, `movabs eax, [${t.address()}]`, `movabs [${t.address()}], rax`),
    'movzx and movsx': (t) => {
      const [to, from] = t.pick<[Size, Size]>([2, 1], [4, 1], [8, 1], [4, 2], [8, 2], [8, 4]);
      t.legacy &&= to < 8;
      return `${from === 4 ? 'movsxd' : t.pick('movzx', 'movsx')} ${t.reg(to)}, ${t.rm(from)}`;
    },
    lea: (t) => {
      const names = REGISTER_NAMES[t.pick(4, 8)];
      const index = `${t.pick(...names.filter((name) => !name.endsWith('sp')))} * ${t.pick(1, 2, 4, 8)}`;
      return `lea ${t.reg(t.size(2))}, [${t.pick(index, t.pick(...names), `${t.pick(...names)} + ${index}`)} + ${t.imm(4)}]`;
    },
    'sign extensions of the accumulator': (t) => t.pick('cbw', 'cwde', 'cdqe', 'cwd', 'cdq', 'cqo'),
    setcc: (t) => `set${t.pick(...CONDITIONS)} ${t.rm(1)}`,
    cmovcc: (t) => `cmov${t.pick(...CONDITIONS)} ${regAndRm(t)}`,
    xlat: (t) => {
      t.pin(RBX, WINDOW);
      return 'xlatb';
    },
  });
});

describe('exchanges', () => {
  compareWithHost({
    'xchg, xadd and cmpxchg': (t) => {
      const operands = rmAndReg(t);
      if (t.below(2) === 0) t.memory.fill(t.regs[RAX]);
      return `${operands.includes('[') ? t.pick('', 'lock') : ''} ${t.pick('xchg', 'xadd', 'cmpxchg')} ${operands}`;
    },
    cmpxchg8b: (t) => {
      t.pin(RSI, WINDOW + 8);
      if (t.below(2) === 0) t.memory[1] = (t.regs[RDX] << 32n) | BigInt.asUintN(32, t.regs[RAX]);
      return 'cmpxchg8b [rsi]';
    },
  });
});

describe('multiplication', () => {
  const unspecified = SF | ZF | AF | PF;
  compareWithHost({
    'mul and imul of the accumulator': (t) => leavingUndefined(t, unspecified, `${t.pick('mul', 'imul')} ${t.rm(t.size())}`),
    'imul with two and three operands': (t) => {
      const size = t.size(2);
      return leavingUndefined(t, unspecified, `imul ${regAndRm(t, size)}${t.pick('', `, ${t.imm(size)}`)}`);
    },
    ...Object.fromEntries(
      ['div', 'idiv'].map((name) => [
        name,
        (t: Trial) => {
          t.pin(RDX, t.pick(t.value(), 0n, 0n, -1n));
          return leavingUndefined(t, unspecified | CF | OF, `${name} ${t.rm(t.size())}`);
        },
      ]),
    ),
  });
});

describe('shifts', () => {
  /** Picks a count below `limit`, in cl or as an immediate, and says which flags it leaves undefined. */
  function count(t: Trial, size: Size, limit: number, undefinedAfter: (masked: number) => number) {
    const amount = t.pick(1, t.below(Math.min(limit, size * 8 + 2)), t.below(limit));
    const masked = amount & (size === 8 ? 63 : 31);
    t.undefinedFlags = masked === 0 ? 0 : undefinedAfter(masked) | (masked === 1 ? 0 : OF);
    t.pin(RCX, (t.value() << 8n) | BigInt(amount));
    return t.pick('cl', amount);
  }

  compareWithHost({
    'shl, shr and sar': (t) => {
      const size = t.size();
      const amount = count(t, size, 256, (masked) => AF | (masked >= size * 8 ? CF : 0));
      return `${t.pick('shl', 'shr', 'sar')} ${t.rm(size)}, ${amount}`;
    },
    ...Object.fromEntries(
      [['rol', 'ror'], ['rcl', 'rcr']].map((names) => [
        names.join(' and '),
        (t: Trial) => {
          const size = t.size();
          const amount = count(t, size, 256, () => 0);
          return `${t.pick(...names)} ${t.rm(size)}, ${amount}`;
        },
      ]),
    ),
    'shld and shrd': (t) => {
      const size = t.size(2);
      const amount = count(t, size, size === 2 ? 17 : 256, () => AF);
      return `${t.pick('shld', 'shrd')} ${rmAndReg(t, size)}, ${amount}`;
    },
  });
});

describe('bits', () => {
  compareWithHost({
    'bit tests': (t) => {
      const size = t.size(2);
      t.pin(RCX, t.below(600) - 300);
      const [target, offset] = t.pick([t.reg(size), t.reg(size)], [t.rm(size), t.pick(t.below(256), REGISTER_NAMES[size][RCX])]);
      return leavingUndefined(t, OF | SF | AF | PF, `${t.pick('bt', 'bts', 'btr', 'btc')} ${target}, ${offset}`);
    },
    'bsf and bsr': (t) => leavingUndefined(t, CF | OF | SF | AF | PF, `${t.pick('bsf', 'bsr')} ${regAndRm(t)}`),
    'tzcnt and lzcnt': (t) => leavingUndefined(t, OF | SF | AF | PF, `${t.pick('tzcnt', 'lzcnt')} ${regAndRm(t)}`),
    popcnt: (t) => `popcnt ${regAndRm(t)}`,
    'bswap and movbe': (t) => {
      const size = t.size(2);
      const [register, memory] = [t.reg(size), t.mem(size)];
      return t.pick(`bswap ${t.reg(t.size(4))}`, `movbe ${register}, ${memory}`, `movbe ${memory}, ${register}`);
    },
  });
});

describe('stack', () => {
  compareWithHost({
    'push and pop': (t) => {
      t.pin(RSP, t.address());
      const operand = t.rm(t.pick(2, 8, 8));
      return t.pick(`push ${operand}`, `pop ${operand}`, `push ${t.imm(4)}`, `${t.pick('push', 'pop')} qword ptr [rsp + 8]`);
    },
    'pushf and popf': (t) => {
      t.pin(RSP, t.address());
      return t.pick('pushfq', `push ${t.below(0x1000) & (COMPARED_FLAGS | FLAG_BITS.IF)}; popfq`);
    },
    'enter and leave': (t) => {
      t.pin(RSP, WINDOW + 128 + 8 * t.below(3));
      t.pin(RBP, t.address());
      return t.pick('leave', '.byte 0x66; leave', `enter ${t.below(64)}, ${t.below(4)}`);
    },
  });
});

describe('branches', () => {
  const skipped = 'not rax; 2:';
  compareWithHost({
    jcc: (t) => `j${t.pick(...CONDITIONS)} 2f; ${skipped}`,
    'loops and jrcxz': (t) => `${t.pick('', '.byte 0x67;')} ${t.pick('loop', 'loope', 'loopne', 'jrcxz')} 2f; ${skipped}`,
    'jmp, call and ret': (t) => {
      t.pin(RSP, t.address());
      const branch = t.pick('jmp 2f', 'jmp rdx', 'jmp [rsp]', 'call 2f', 'call rdx', 'call [rsp]', 'ret', 'ret 24');
      return `lea rdx, [rip + 2f]; push rdx; ${branch}; ${skipped}`;
    },
  });
});

describe('strings', () => {
  function stringInstruction(t: Trial, prefix: string, name: string) {
    const size = t.size();
    t.pin(RSI, t.address());
    t.pin(RDI, t.pick(t.address(), t.regs[RSI] + BigInt(t.below(17) - 8)));
    t.pin(RCX, t.below(48 / size));
    return `${prefix} ${name}${SUFFIXES[size]}`;
  }

  compareWithHost({
    movs: (t) => stringInstruction(t, t.pick('', 'rep', 'rep'), 'movs'),
    'stos and lods': (t) => stringInstruction(t, t.pick('', 'rep', 'rep'), t.pick('stos', 'lods')),
    'cmps and scas': (t) => stringInstruction(t, t.pick('', 'repe', 'repne'), t.pick('cmps', 'scas')),
  });
});

describe('system', () => {
  compareWithHost({
    'flag instructions': (t) => t.pick('clc', 'stc', 'cmc', 'cld', 'std', 'lahf', 'sahf'),
    'instructions without effect, and ud2': (t) =>
      t.pick('nop', 'nop dword ptr [rax]', 'pause', 'endbr64', 'mfence', 'lfence', 'sfence', 'prefetcht0 [rax]', 'ud2'),
  });
});
