import type { Cpu } from '../cpu';
import { restoreFlags } from '../interrupt-frame';
import { ImmediateOperand, MemoryOperand, RegisterOperand } from '../operands';
import { type Binder, EXIT_STI, type Family, NEXT } from '../operation';
import { advance, BP, HIGH, SP } from '../registers';

export function push({ regs, mmu }: Cpu, size: number, valueLow: number, valueHigh: number): void {
  const low = (regs[SP] - size) | 0;
  const high = (regs[SP + 1] - (regs[SP] >>> 0 < size ? 1 : 0)) | 0;
  mmu.write(high, low, size, valueLow, valueHigh);
  regs[SP] = low;
  regs[SP + 1] = high;
}

/** Returns the low half and leaves the high half in HIGH. */
export function pop({ regs, mmu }: Cpu, size: number): number {
  const low = mmu.read(regs[SP + 1], regs[SP], size);
  advance(regs, SP, size);
  return low;
}

const pushFlags: Binder = ({ stackChange }) => (cpu) => {
  push(cpu, -stackChange, cpu.flags, 0);
  return NEXT;
};

const popFlags: Binder = ({ stackChange }) => (cpu) => {
  const wereEnabled = cpu.interruptsEnabled;
  restoreFlags(cpu, pop(cpu, stackChange));
  return cpu.interruptsEnabled && !wereEnabled ? EXIT_STI : NEXT;
};

const enter: Binder = ({ operands: [locals, nesting], stackChange }) => {
  if (!(locals instanceof ImmediateOperand && nesting instanceof ImmediateOperand)) return null;
  const level = nesting.low & 31;
  const pushed = 8 * (level + 1);
  if (-stackChange !== pushed + locals.low) return null;
  const links = MemoryOperand.at(SP, pushed, -pushed);
  const slots = Array.from({ length: level + 1 }, (_, index) => MemoryOperand.at(SP, 8, -8 * (index + 1)));
  const outer = Array.from({ length: Math.max(level - 1, 0) }, (_, index) => MemoryOperand.at(BP, 8, -8 * (index + 1)));
  return (cpu) => {
    const regs = cpu.regs;
    links.probe(cpu, true);
    for (const link of outer) link.probe(cpu, false);
    slots[0].store(cpu, regs[BP], regs[BP + 1]);
    for (let index = 0; index < outer.length; index++) slots[index + 1].store(cpu, outer[index].load(cpu), regs[HIGH]);
    if (level > 0) slots[level].store(cpu, slots[0].address(regs), regs[HIGH]);
    regs[BP] = slots[0].address(regs);
    regs[BP + 1] = regs[HIGH];
    advance(regs, SP, stackChange);
    return NEXT;
  };
};

export const stack: Family = {
  push: ({ operands: [source], stackChange }) => {
    const size = -stackChange;
    return (cpu) => {
      push(cpu, size, source.load(cpu), cpu.regs[HIGH]);
      return NEXT;
    };
  },
  pop: ({ operands: [target], stackChange: size }) => {
    if (!(target instanceof MemoryOperand)) {
      return (cpu) => {
        target.store(cpu, pop(cpu, size), cpu.regs[HIGH]);
        return NEXT;
      };
    }
    // The address is formed with rsp as it is after the pop, but rsp must not move until the store has succeeded.
    const destination = target.form.base === SP ? target.displaced(size) : target;
    const top = MemoryOperand.at(SP, size);
    return (cpu) => {
      destination.store(cpu, top.load(cpu), cpu.regs[HIGH]);
      advance(cpu.regs, SP, size);
      return NEXT;
    };
  },
  pushf: pushFlags,
  pushfq: pushFlags,
  popf: popFlags,
  popfq: popFlags,
  enter,
  leave: ({ implicitSize: size }) => {
    const framePointer = new RegisterOperand(BP, size);
    return (cpu) => {
      const regs = cpu.regs;
      const low = cpu.mmu.read(regs[BP + 1], regs[BP], size);
      regs[SP] = regs[BP];
      regs[SP + 1] = regs[BP + 1];
      advance(regs, SP, size);
      framePointer.store(cpu, low, regs[HIGH]);
      return NEXT;
    };
  },
};
