import { PAGE_SIZE, pageOffset } from '../../common/address';
import { sub } from '../alu';
import type { Cpu } from '../cpu';
import { MemoryOperand } from '../operands';
import { type Binder, type Family, type Instruction, NEXT, type Operation, REPEAT } from '../operation';
import { advance, AX, CX, DI, DIRECTION, HIGH, NONZERO, SI } from '../registers';
import { move } from './moves';
import { readPort, requireSystemLevel, writePort } from './system';

/** Handles `count` elements at once, all within one page for each pointer. */
type Stretch = (cpu: Cpu, size: number, count: number) => void;

interface StringOperation {
  element(instruction: Instruction): Operation;
  stretch?: Stretch;
  /** A repetition also ends on ZF. */
  compares?: true;
  privileged?: true;
}

/** How many elements, going the way of DF, lie wholly in the page that the register points into. */
function elementsInPage(regs: Int32Array, pointer: number, size: number): number {
  const offset = pageOffset(regs[pointer]);
  if (offset + size > PAGE_SIZE) return 0;
  return Math.floor((regs[DIRECTION] === 0 ? PAGE_SIZE - offset : offset + size) / size);
}

/** The physical address of the lowest byte of a stretch. */
function locateStretch({ regs, mmu }: Cpu, pointer: number, size: number, count: number, write: boolean): number {
  const low = regs[DIRECTION] === 0 ? regs[pointer] : (regs[pointer] - (count - 1) * size) | 0;
  return mmu.locate(regs[pointer + 1], low, count * size, write);
}

const copyStretch: Stretch = (cpu, size, count) => {
  const { regs, mmu } = cpu;
  mmu.probe(regs[SI + 1], regs[SI], size, false);
  mmu.probe(regs[DI + 1], regs[DI], size, true);
  const from = locateStretch(cpu, SI, size, count, false);
  const to = locateStretch(cpu, DI, size, count, true);
  const length = size * count;
  const forwards = regs[DIRECTION] === 0;
  const lead = forwards ? to - from : from - to;
  if (lead <= 0 || lead >= length) {
    mmu.ram.copyWithin(to, from, from + length);
    return;
  }
  // The copy runs into what it has written, and so repeats a pattern.
  for (let done = 0; done < length; done += size) {
    const offset = forwards ? done : length - size - done;
    mmu.ram.copyWithin(to + offset, from + offset, from + offset + size);
  }
};

const fillStretch: Stretch = (cpu, size, count) => {
  const { regs, mmu } = cpu;
  mmu.probe(regs[DI + 1], regs[DI], size, true);
  const to = locateStretch(cpu, DI, size, count, true);
  const length = size * count;
  if (size === 1) {
    mmu.ram.fill(regs[AX] & 0xff, to, to + length);
    return;
  }
  for (let index = 0; index < size; index++) mmu.ram[to + index] = regs[AX + (index >> 2)] >> ((index & 3) * 8);
  for (let done = size; done < length; done *= 2) mmu.ram.copyWithin(to + done, to, to + Math.min(done, length - done));
};

/** One counted instruction does one element, or one stretch, so that a huge count can be interrupted like any loop. */
function stringBinder({ element, stretch, compares, privileged }: StringOperation): Binder {
  return (instruction) => {
    const { operands, repeat } = instruction;
    const inMemory = operands.filter((operand) => operand instanceof MemoryOperand);
    const pointers = inMemory.map((operand) => operand.form.base);
    const size = inMemory[0].size;
    const single = element(instruction);
    return (cpu) => {
      const regs = cpu.regs;
      if (privileged) requireSystemLevel(cpu);
      if (repeat && (regs[CX] | regs[CX + 1]) === 0) return NEXT;
      let count = 1;
      if (repeat && stretch) {
        count = regs[CX + 1] === 0 && regs[CX] > 0 ? regs[CX] : PAGE_SIZE;
        for (const pointer of pointers) count = Math.max(1, Math.min(count, elementsInPage(regs, pointer, size)));
      }
      if (stretch && count > 1) stretch(cpu, size, count);
      else single(cpu);
      for (const pointer of pointers) advance(regs, pointer, regs[DIRECTION] === 0 ? size * count : -size * count);
      if (!repeat) return NEXT;
      advance(regs, CX, -count);
      if (compares && (regs[NONZERO] === 0) !== (repeat === 'rep')) return NEXT;
      return (regs[CX] | regs[CX + 1]) === 0 ? NEXT : REPEAT;
    };
  };
}

function moveElement({ operands: [target, source] }: Instruction): Operation {
  return move(target, source);
}

function compareElement({ operands: [left, right] }: Instruction): Operation {
  return (cpu) => {
    const regs = cpu.regs;
    const low = left.load(cpu);
    const high = regs[HIGH];
    sub(regs, left.size, low, high, right.load(cpu), regs[HIGH], 0);
    return NEXT;
  };
}

const operations: Record<string, StringOperation> = {
  movs: { element: moveElement, stretch: copyStretch },
  stos: { element: moveElement, stretch: fillStretch },
  lods: { element: moveElement },
  cmps: { element: compareElement, compares: true },
  scas: { element: compareElement, compares: true },
  ins: { element: readPort, privileged: true },
  outs: { element: writePort, privileged: true },
};

export const strings: Family = Object.fromEntries(
  Object.entries(operations).flatMap(([name, operation]) => [...'bwdq'].map((suffix) => [name + suffix, stringBinder(operation)])),
);
