import { holds } from '../flags';
import { MemoryOperand, type Operand, RegisterOperand } from '../operands';
import { type Binder, type Family, NEXT, type Operation } from '../operation';
import { AX, BX, carryOut, DX, HIGH, signExtend, signWord } from '../registers';

export function move(target: Operand, source: Operand): Operation {
  return (cpu) => {
    target.store(cpu, source.load(cpu), cpu.regs[HIGH]);
    return NEXT;
  };
}

function moveSigned(target: Operand, source: Operand): Operation {
  return (cpu) => {
    const low = signExtend(source.load(cpu), source.size);
    target.store(cpu, low, low >> 31);
    return NEXT;
  };
}

/** Doubles the width of the accumulator. */
function widenAccumulator(size: number): Binder {
  return () => moveSigned(new RegisterOperand(AX, 2 * size), new RegisterOperand(AX, size));
}

/** Fills the data register with the accumulator's sign. */
function spreadSign(size: number): Binder {
  const target = new RegisterOperand(DX, size);
  return () => (cpu) => {
    const sign = signWord(size, cpu.regs[AX], cpu.regs[AX + 1]) >> 31;
    target.store(cpu, sign, sign);
    return NEXT;
  };
}

const plainMove: Binder = ({ operands: [target, source] }) => move(target, source);
const signedMove: Binder = ({ operands: [target, source] }) => moveSigned(target, source);

export const moves: Family = {
  mov: plainMove,
  movzx: plainMove,
  movnti: plainMove,
  movsx: signedMove,
  movsxd: signedMove,
  cbw: widenAccumulator(1),
  cwde: widenAccumulator(2),
  cdqe: widenAccumulator(4),
  cwd: spreadSign(2),
  cdq: spreadSign(4),
  cqo: spreadSign(8),
  lea: ({ operands: [target, source] }) => {
    if (!(source instanceof MemoryOperand)) return null;
    return (cpu) => {
      target.store(cpu, source.address(cpu.regs), cpu.regs[HIGH]);
      return NEXT;
    };
  },
  setcc: ({ operands: [target], condition }) => (cpu) => {
    target.store(cpu, holds(cpu.regs, condition) ? 1 : 0, 0);
    return NEXT;
  },
  // Whatever the condition, the source is read and a 32-bit target loses its upper half.
  cmovcc: ({ operands: [target, source], condition }) => (cpu) => {
    const low = source.load(cpu);
    target.store(cpu, holds(cpu.regs, condition) ? low : target.load(cpu), cpu.regs[HIGH]);
    return NEXT;
  },
  xlatb: ({ operands: [table] }) => {
    if (!(table instanceof MemoryOperand) || table.form.narrow) return null;
    return ({ regs, mmu }) => {
      const low = (regs[BX] + (regs[AX] & 0xff)) | 0;
      regs[AX] = (regs[AX] & ~0xff) | mmu.read((regs[BX + 1] + carryOut(low, regs[BX])) | 0, low, 1);
      return NEXT;
    };
  },
};
