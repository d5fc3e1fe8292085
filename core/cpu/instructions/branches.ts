import { highHalf, joinAddress, lowHalf } from '../../common/address';
import { holds } from '../flags';
import { RegisterOperand } from '../operands';
import { type Binder, BRANCH, type Family, JUMP, NEXT } from '../operation';
import { advance, CX, HIGH, SP } from '../registers';
import { pop, push } from './stack';

function looping(conditional: boolean): Binder {
  return ({ condition, implicitSize }) => {
    const counter = new RegisterOperand(CX, implicitSize);
    return (cpu) => {
      const regs = cpu.regs;
      const old = counter.load(cpu);
      counter.store(cpu, (old - 1) | 0, (regs[HIGH] - (old === 0 ? 1 : 0)) | 0);
      return (regs[CX] | regs[CX + 1]) !== 0 && (!conditional || holds(regs, condition)) ? BRANCH : NEXT;
    };
  };
}

export const branches: Family = {
  jcc: ({ condition }) => ({ regs }) => (holds(regs, condition) ? BRANCH : NEXT),
  jrcxz: () => ({ regs }) => ((regs[CX] | regs[CX + 1]) === 0 ? BRANCH : NEXT),
  jecxz: () => ({ regs }) => (regs[CX] === 0 ? BRANCH : NEXT),
  loop: looping(false),
  loope: looping(true),
  loopne: looping(true),
  jmp: ({ operands: [pointer] }) => {
    if (!pointer) return () => BRANCH;
    return (cpu) => {
      const low = pointer.load(cpu);
      cpu.rip = joinAddress(cpu.regs[HIGH], low);
      return JUMP;
    };
  },
  call: ({ operands: [pointer], end }) => {
    const endLow = lowHalf(end);
    const endHigh = highHalf(end);
    if (!pointer) {
      return (cpu) => {
        push(cpu, 8, endLow, endHigh);
        return BRANCH;
      };
    }
    return (cpu) => {
      const low = pointer.load(cpu);
      const high = cpu.regs[HIGH];
      push(cpu, 8, endLow, endHigh);
      cpu.rip = joinAddress(high, low);
      return JUMP;
    };
  },
  ret: ({ stackChange }) => (cpu) => {
    const low = pop(cpu, 8);
    cpu.rip = joinAddress(cpu.regs[HIGH], low);
    if (stackChange !== 8) advance(cpu.regs, SP, stackChange - 8);
    return JUMP;
  },
};
