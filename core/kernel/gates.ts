import type { Address } from '../common/address';
import type { Platform } from '../common/program';
import { R12, R13, R14, R15, R8, R9, RAX, RBP, RBX, RCX, RDI, RDX, RSI, RSP } from '../cpu/bus';
import { SYSTEM_STACK_TOP } from '../machine/layout';
import type { Kernel } from './kernel';
import { Call, type Primitive, type Process } from './process';

export const ARGUMENT_REGISTERS = [RDI, RSI, RDX, RCX, R8, R9];
const PRESERVED_REGISTERS = Object.entries({ rsp: RSP, rbx: RBX, rbp: RBP, r12: R12, r13: R13, r14: R14, r15: R15 });

class Gate {
  constructor(
    readonly vector: number,
    readonly routine: Address,
    readonly openToUser: boolean,
  ) {}
}

/** The I/O module's gates. Going through one runs the student's stub on a real frame. */
export class Gates {
  state = { gates: [] as Gate[] };
  private readonly primitives = new Map<number, Primitive>();

  constructor(
    private readonly kernel: Kernel,
    platform: Platform,
    primitives: readonly Primitive[],
  ) {
    for (const [macro, vector] of Object.entries(platform.vectors)) {
      if (macro.startsWith('IO_TIPO_')) this.primitives.set(vector, { name: macro, macro, arity: 0, returns: 'void' });
    }
    for (const primitive of primitives) this.primitives.set(platform.vectors[primitive.macro], primitive);
  }

  primitiveAt(vector: number): Primitive | null {
    return this.primitives.get(vector) ?? null;
  }

  fill(vector: number, routine: Address, openToUser: boolean): void {
    this.state.gates = [...this.state.gates.filter((gate) => gate.vector !== vector), new Gate(vector, routine, openToUser)];
  }

  enter(process: Process, vector: number): void {
    const { kernel } = this;
    const { cpu } = kernel.machine;
    const gate = this.state.gates.find((candidate) => candidate.vector === vector);
    if (!gate || (cpu.user && !gate.openToUser)) return kernel.crash(process, { kind: 'missing-gate', vector, closed: !!gate });
    const { name, arity, returns } = this.primitiveAt(vector) ?? { name: `int ${vector}`, arity: 0, returns: 'void' };
    const args = ARGUMENT_REGISTERS.slice(0, arity).map((register) => cpu.get(register));
    process.calls.push(new Call(name, returns, args, kernel.here(), cpu.user, cpu.rip, cpu.regs.slice()));
    kernel.emit({ kind: 'call', name, args });
    const entered = cpu.enterGate(gate.routine, SYSTEM_STACK_TOP, kernel.platform.era === 'v5');
    if (!entered && cpu.fault) kernel.crash(process, { kind: 'fault', fault: cpu.fault });
  }

  /** Called after `iretq`. */
  leave(process: Process): void {
    const { kernel } = this;
    const { cpu } = kernel.machine;
    const call = process.calls.at(-1);
    if (!call || cpu.rip !== call.rip || cpu.user !== call.fromUser)
      return kernel.crash(process, { kind: 'bad-return', register: null });
    const clobbered = PRESERVED_REGISTERS.find(
      ([, register]) =>
        cpu.regs[2 * register] !== call.registers[2 * register] ||
        cpu.regs[2 * register + 1] !== call.registers[2 * register + 1],
    );
    if (clobbered) kernel.report({ kind: 'bad-return', register: clobbered[0] });
    kernel.emit({ kind: 'return', name: call.name, result: this.resultOf(call) });
    process.calls.pop();
  }

  private resultOf({ returns }: Call): number {
    const { cpu } = this.kernel.machine;
    if (returns === 'bool') return cpu.regs[2 * RAX] & 0xff;
    if (returns === 'natl') return cpu.regs[2 * RAX] >>> 0;
    return returns === 'natq' ? cpu.get(RAX) : 0;
  }
}
