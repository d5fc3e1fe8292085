import { add, logic, sub } from '../alu';
import { type Binder, type Family, NEXT } from '../operation';
import { CARRY, HIGH } from '../registers';

function summing(calculate: typeof add, withCarry: boolean): Binder {
  return ({ operands: [target, source] }) =>
    (cpu) => {
      const regs = cpu.regs;
      const low = source.load(cpu);
      const high = regs[HIGH];
      const old = target.loadForUpdate(cpu);
      const carry = withCarry ? regs[CARRY] >>> 31 : 0;
      target.store(cpu, calculate(regs, target.size, old, regs[HIGH], low, high, carry), regs[HIGH]);
      return NEXT;
    };
}

/** `both` and `one` are the result's bits where both operands, or just one, have a 1. */
function bitwise(both: 0 | -1, one: 0 | -1): Binder {
  return ({ operands: [target, source] }) =>
    (cpu) => {
      const regs = cpu.regs;
      const low = source.load(cpu);
      const high = regs[HIGH];
      const old = target.loadForUpdate(cpu);
      const resultHigh = (regs[HIGH] & high & both) | ((regs[HIGH] ^ high) & one);
      target.store(cpu, logic(regs, target.size, (old & low & both) | ((old ^ low) & one), resultHigh), resultHigh);
      return NEXT;
    };
}

function counting(calculate: typeof add): Binder {
  return ({ operands: [target] }) =>
    (cpu) => {
      const regs = cpu.regs;
      const carry = regs[CARRY];
      const low = calculate(regs, target.size, target.loadForUpdate(cpu), regs[HIGH], 1, 0, 0);
      regs[CARRY] = carry;
      target.store(cpu, low, regs[HIGH]);
      return NEXT;
    };
}

export const arithmetic: Family = {
  add: summing(add, false),
  adc: summing(add, true),
  sub: summing(sub, false),
  sbb: summing(sub, true),
  and: bitwise(-1, 0),
  or: bitwise(-1, -1),
  xor: bitwise(0, -1),
  inc: counting(add),
  dec: counting(sub),
  cmp: ({ operands: [left, right] }) => (cpu) => {
    const regs = cpu.regs;
    const low = right.load(cpu);
    const high = regs[HIGH];
    sub(regs, left.size, left.load(cpu), regs[HIGH], low, high, 0);
    return NEXT;
  },
  test: ({ operands: [left, right] }) => (cpu) => {
    const regs = cpu.regs;
    const low = right.load(cpu);
    const high = regs[HIGH];
    logic(regs, left.size, left.load(cpu) & low, regs[HIGH] & high);
    return NEXT;
  },
  neg: ({ operands: [target] }) => (cpu) => {
    const regs = cpu.regs;
    target.store(cpu, sub(regs, target.size, 0, 0, target.loadForUpdate(cpu), regs[HIGH], 0), regs[HIGH]);
    return NEXT;
  },
  not: ({ operands: [target] }) => (cpu) => {
    target.store(cpu, ~target.loadForUpdate(cpu), ~cpu.regs[HIGH]);
    return NEXT;
  },
};
