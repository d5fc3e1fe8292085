import { FaultSignal } from '../fault';
import { type Operand, RegisterOperand } from '../operands';
import { type Binder, type Family, NEXT, type Operation } from '../operation';
import { AX, CARRY, DX, HIGH, OVERFLOW, signExtend, sizeMask } from '../registers';
import { divideSigned, divideUnsigned, multiplyWide, setWide, wide } from '../wide';

/** The registers that hold the two halves of a product or a dividend. */
function accumulatorPair(size: number): [lower: Operand, upper: Operand] {
  return [new RegisterOperand(AX, size), size === 1 ? new RegisterOperand(AX, 1, 8) : new RegisterOperand(DX, size)];
}

function extendLow(low: number, size: number, signed: boolean): number {
  return signed ? signExtend(low, size) : low;
}

/** The high half that goes with the result of `extendLow`, for a value just loaded. */
function extendHigh(regs: Int32Array, low: number, size: number, signed: boolean): number {
  return signed && size < 8 ? low >> 31 : regs[HIGH];
}

/** Whether the 64-bit number in the first two words of `wide` can be told in `size` bytes, at most 4. */
function fitsNarrow(size: number, signed: boolean): boolean {
  const low = wide[0] | 0;
  return signed ? signExtend(low, size) === low && (wide[1] | 0) === low >> 31 : (low & ~sizeMask(size)) === 0 && wide[1] === 0;
}

function multiply(left: Operand, right: Operand, lower: Operand, upper: Operand | null, signed: boolean): Operation {
  const size = lower.size;
  return (cpu) => {
    const regs = cpu.regs;
    const aLow = extendLow(left.load(cpu), size, signed);
    const aHigh = extendHigh(regs, aLow, size, signed);
    const bLow = extendLow(right.load(cpu), size, signed);
    multiplyWide(aLow, aHigh, bLow, extendHigh(regs, bLow, size, signed), signed);
    const fill = signed ? wide[1] >> 31 : 0;
    const fits = size === 8 ? (wide[2] | 0) === fill && (wide[3] | 0) === fill : fitsNarrow(size, signed);
    regs[CARRY] = fits ? 0 : -1;
    regs[OVERFLOW] = regs[CARRY];
    lower.store(cpu, wide[0] | 0, wide[1] | 0);
    upper?.store(cpu, size >= 4 ? wide[size >> 2] | 0 : wide[0] >> (size * 8), wide[3] | 0);
    return NEXT;
  };
}

function multiplyAccumulator(factor: Operand, signed: boolean): Operation {
  const [lower, upper] = accumulatorPair(factor.size);
  return multiply(lower, factor, lower, upper, signed);
}

function dividing(signed: boolean): Binder {
  return ({ operands: [divisor] }) => {
    const size = divisor.size;
    const [lower, upper] = accumulatorPair(size);
    return (cpu) => {
      const regs = cpu.regs;
      const low = extendLow(divisor.load(cpu), size, signed);
      const high = extendHigh(regs, low, size, signed);
      if (size === 8) {
        setWide(regs[AX], regs[AX + 1], regs[DX], regs[DX + 1]);
      } else {
        const top = extendLow(upper.load(cpu), size, signed);
        const fill = signed ? top >> 31 : 0;
        if (size === 4) setWide(regs[AX], top, fill, fill);
        else setWide((top << (size * 8)) | lower.load(cpu), fill, fill, fill);
      }
      const divided = signed ? divideSigned(low, high) : divideUnsigned(low, high);
      if (!divided || (size < 8 && !fitsNarrow(size, signed))) throw new FaultSignal({ kind: 'divide' });
      lower.store(cpu, wide[0] | 0, wide[1] | 0);
      upper.store(cpu, wide[2] | 0, wide[3] | 0);
      return NEXT;
    };
  };
}

export const multiplication: Family = {
  mul: ({ operands: [factor] }) => multiplyAccumulator(factor, false),
  imul: ({ operands }) => {
    if (operands.length === 1) return multiplyAccumulator(operands[0], true);
    const [left, right] = operands.slice(-2);
    return multiply(left, right, operands[0], null, true);
  },
  div: dividing(false),
  idiv: dividing(true),
};
