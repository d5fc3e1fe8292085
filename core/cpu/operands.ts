import type { Cpu } from './cpu';
import { carryOut, HIGH, sizeMask, ZERO_REGISTER } from './registers';

/** Values are zero-extended to 64 bits: the low half is returned and the high half is left in HIGH. */
export interface Operand {
  /** In bytes. */
  readonly size: number;
  load(cpu: Cpu): number;
  /** Like `load`, but faults now if a `store` would, so that flags can be set between the two. */
  loadForUpdate(cpu: Cpu): number;
  /** Bits beyond `size` are ignored. */
  store(cpu: Cpu, low: number, high: number): void;
}

export class RegisterOperand implements Operand {
  private readonly mask: number;

  /** `shift` is 8 for ah, ch, dh and bh. */
  constructor(
    readonly slot: number,
    readonly size: number,
    readonly shift = 0,
  ) {
    this.mask = sizeMask(size);
  }

  load(cpu: Cpu): number {
    const regs = cpu.regs;
    regs[HIGH] = this.size === 8 ? regs[this.slot + 1] : 0;
    return (regs[this.slot] >> this.shift) & this.mask;
  }

  loadForUpdate(cpu: Cpu): number {
    return this.load(cpu);
  }

  store(cpu: Cpu, low: number, high: number): void {
    const regs = cpu.regs;
    if (this.size >= 4) {
      regs[this.slot] = low;
      regs[this.slot + 1] = this.size === 8 ? high : 0;
    } else {
      regs[this.slot] = (regs[this.slot] & ~(this.mask << this.shift)) | ((low & this.mask) << this.shift);
    }
  }
}

export class ImmediateOperand implements Operand {
  constructor(
    readonly low: number,
    readonly high: number,
    readonly size: number,
  ) {}

  load(cpu: Cpu): number {
    cpu.regs[HIGH] = this.high;
    return this.low;
  }

  loadForUpdate(): never {
    return this.store();
  }

  store(): never {
    throw new Error('An immediate operand cannot be written');
  }
}

export interface AddressForm {
  /** Register slots; ZERO_REGISTER where there is none. */
  base: number;
  index: number;
  /** The index is shifted left by this. */
  shift: number;
  displacementLow: number;
  displacementHigh: number;
  /** The address is cut to 32 bits, as in `(%eax)`. */
  narrow: boolean;
}

export class MemoryOperand implements Operand {
  /** The address is a 64-bit register, or nothing, plus the displacement. */
  private readonly simple: boolean;

  constructor(
    readonly form: AddressForm,
    readonly size: number,
  ) {
    this.simple = form.index === ZERO_REGISTER && !form.narrow;
  }

  /** The memory that a register points to. */
  static at(base: number, size: number, offset = 0): MemoryOperand {
    const form = { base, index: ZERO_REGISTER, shift: 0, displacementLow: offset, displacementHigh: offset >> 31, narrow: false };
    return new MemoryOperand(form, size);
  }

  /** The same operand, `offset` bytes further on. */
  displaced(offset: number, size = this.size): MemoryOperand {
    const displacementLow = (this.form.displacementLow + offset) | 0;
    const displacementHigh = (this.form.displacementHigh + (offset >> 31) + carryOut(displacementLow, offset)) | 0;
    return new MemoryOperand({ ...this.form, displacementLow, displacementHigh }, size);
  }

  /** Returns the low half of the address and leaves the high half in HIGH. */
  address(regs: Int32Array): number {
    const form = this.form;
    const low = (regs[form.base] + form.displacementLow) | 0;
    regs[HIGH] = regs[form.base + 1] + form.displacementHigh + carryOut(low, form.displacementLow);
    return this.simple ? low : this.addIndex(regs, low);
  }

  private addIndex(regs: Int32Array, partial: number): number {
    const { index, shift, narrow } = this.form;
    const low = (partial + (regs[index] << shift)) | 0;
    const scaledHigh = (regs[index + 1] << shift) | ((regs[index] >>> 1) >>> (31 - shift));
    regs[HIGH] = narrow ? 0 : regs[HIGH] + scaledHigh + carryOut(low, partial);
    return low;
  }

  load(cpu: Cpu): number {
    const low = this.address(cpu.regs);
    return cpu.mmu.read(cpu.regs[HIGH], low, this.size);
  }

  /** Faults if the access would. */
  probe(cpu: Cpu, write: boolean): void {
    const low = this.address(cpu.regs);
    cpu.mmu.probe(cpu.regs[HIGH], low, this.size, write);
  }

  loadForUpdate(cpu: Cpu): number {
    this.probe(cpu, true);
    return this.load(cpu);
  }

  store(cpu: Cpu, valueLow: number, valueHigh: number): void {
    const low = this.address(cpu.regs);
    cpu.mmu.write(cpu.regs[HIGH], low, this.size, valueLow, valueHigh);
  }
}
