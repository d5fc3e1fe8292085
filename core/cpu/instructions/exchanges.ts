import { add, sub } from '../alu';
import { MemoryOperand, RegisterOperand } from '../operands';
import { type Family, NEXT } from '../operation';
import { AX, BX, CX, DX, HIGH, NONZERO } from '../registers';

/* There is one processor and instructions are never split, so `lock` adds nothing. */
export const exchanges: Family = {
  // A memory operand comes first, and is stored first: its address may use the other operand.
  xchg: ({ operands: [first, second] }) => (cpu) => {
    const low = first.loadForUpdate(cpu);
    const high = cpu.regs[HIGH];
    first.store(cpu, second.load(cpu), cpu.regs[HIGH]);
    second.store(cpu, low, high);
    return NEXT;
  },
  xadd: ({ operands: [target, source] }) => {
    const inMemory = target instanceof MemoryOperand;
    return (cpu) => {
      const regs = cpu.regs;
      const low = target.loadForUpdate(cpu);
      const high = regs[HIGH];
      const sumLow = add(regs, target.size, low, high, source.load(cpu), regs[HIGH], 0);
      const sumHigh = regs[HIGH];
      if (inMemory) target.store(cpu, sumLow, sumHigh);
      source.store(cpu, low, high);
      // When both are one register, it ends up with the sum.
      if (!inMemory) target.store(cpu, sumLow, sumHigh);
      return NEXT;
    };
  },
  cmpxchg: ({ operands: [target, source] }) => {
    const accumulator = new RegisterOperand(AX, target.size);
    return (cpu) => {
      const regs = cpu.regs;
      const low = target.loadForUpdate(cpu);
      const high = regs[HIGH];
      sub(regs, target.size, accumulator.load(cpu), regs[HIGH], low, high, 0);
      if (regs[NONZERO] === 0) target.store(cpu, source.load(cpu), regs[HIGH]);
      else accumulator.store(cpu, low, high);
      return NEXT;
    };
  },
  cmpxchg8b: ({ operands: [target] }) => (cpu) => {
    const regs = cpu.regs;
    const low = target.loadForUpdate(cpu);
    const high = regs[HIGH];
    regs[NONZERO] = (low ^ regs[AX]) | (high ^ regs[DX]);
    if (regs[NONZERO] === 0) {
      target.store(cpu, regs[BX], regs[CX]);
    } else {
      regs[AX] = low;
      regs[DX] = high;
      regs[AX + 1] = 0;
      regs[DX + 1] = 0;
    }
    return NEXT;
  },
};
