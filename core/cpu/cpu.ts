import { type Address, highHalf, joinAddress, lowHalf } from '../common/address';
import { type Bus, type Exit, type Fault, RSP } from './bus';
import { CodeCache, type Probe } from './code-cache';
import { FaultSignal } from './fault';
import { FLAG_BITS, packFlags, unpackFlags } from './flags';
import { iced } from './iced';
import { interpret } from './interpreter';
import { pushInterruptFrame } from './interrupt-frame';
import { Mmu } from './mmu';
import { HIGH, REGISTER_SLOTS } from './registers';

/** What `save` stores after the register file. */
const SAVED_RIP = REGISTER_SLOTS;
const SAVED_LAST_RIP = REGISTER_SLOTS + 2;
const SAVED_USER = REGISTER_SLOTS + 4;
const SAVED_INTERRUPTS = REGISTER_SLOTS + 5;
const SAVED_SLOTS = REGISTER_SLOTS + 6;
const SAVES_PER_SLAB = 32;

let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** An array of this size with a buffer of its own costs a `malloc`, and there is a save at every context switch. */
function allocateSaved(): Int32Array {
  const bytes = SAVED_SLOTS * Int32Array.BYTES_PER_ELEMENT;
  if (slabUsed === slab.byteLength) {
    slab = new ArrayBuffer(SAVES_PER_SLAB * bytes);
    slabUsed = 0;
  }
  slabUsed += bytes;
  return new Int32Array(slab, slabUsed - bytes, SAVED_SLOTS);
}

type CodeCaches = Record<'system' | 'user', CodeCache>;

function createCaches(bus: Bus, probe: Probe | null): CodeCaches {
  return { system: new CodeCache(bus, false, probe), user: new CodeCache(bus, true, probe) };
}

/** Loads the decoder now rather than at the first instruction, for example while the compiler runs. */
export function preloadDecoder(): void {
  iced();
}

/** An x86-64 processor with the integer instructions only. */
export class Cpu {
  /** Register r has its low half at 2r and its high half at 2r + 1. The slots after r15 are the processor's own. */
  readonly regs = new Int32Array(SAVED_SLOTS);
  readonly mmu: Mmu;
  rip: Address = 0;
  /** The last instruction that completed. */
  lastRip: Address = 0;
  /** Instructions completed. A repeated string instruction counts once for each stretch that it does. */
  executed = 0;
  interruptsEnabled = false;
  /** The operand of the last `int`. */
  vector = 0;
  /** Why the last `run` or `enterGate` failed, if it did. */
  fault: Fault | null = null;
  stopRequested = false;
  private code: CodeCaches;
  private readonly probedCode = new WeakMap<Probe, CodeCaches>();

  constructor(readonly bus: Bus) {
    this.mmu = new Mmu(bus, this.regs);
    this.code = createCaches(bus, null);
    this.flags = 0;
  }

  get user(): boolean {
    return this.mmu.user;
  }

  set user(user: boolean) {
    if (user === this.mmu.user) return;
    this.mmu.user = user;
    this.mmu.flush();
  }

  /** RFLAGS: the status flags, DF and IF. */
  get flags(): number {
    return packFlags(this.regs) | (this.interruptsEnabled ? FLAG_BITS.IF : 0);
  }

  set flags(flags: number) {
    unpackFlags(this.regs, flags);
    this.interruptsEnabled = (flags & FLAG_BITS.IF) !== 0;
  }

  get(register: number): Address {
    return joinAddress(this.regs[2 * register + 1], this.regs[2 * register]);
  }

  set(register: number, value: Address): void {
    this.regs[2 * register] = lowHalf(value);
    this.regs[2 * register + 1] = highHalf(value);
  }

  /** Runs at most `max` instructions. The outcome does not depend on how a run is cut into calls. */
  run(max: number): Exit {
    this.fault = null;
    this.stopRequested = false;
    try {
      // Only `iretq` changes the privilege, and it ends the run.
      return max < 1 ? 'paused' : interpret(this, this.user ? this.code.user : this.code.system, max);
    } catch (error) {
      this.recordFault(error);
      return 'fault';
    }
  }

  /** Called from the bus, makes `run` return once the current instruction is complete. */
  requestStop(): void {
    this.stopRequested = true;
  }

  /** Has `probe` see the runs that `work` makes. */
  withProbe(probe: Probe, work: () => void): void {
    const usual = this.code;
    this.code = this.probedCode.get(probe) ?? createCaches(this.bus, probe);
    this.probedCode.set(probe, this.code);
    try {
      work();
    } finally {
      this.code = usual;
    }
  }

  flushTlb(): void {
    this.mmu.flush();
  }

  /** Registers, rip, lastRip, flags and privilege. Its registers lie as in `regs`. */
  save(): Int32Array {
    const saved = allocateSaved();
    saved.set(this.regs);
    saved[HIGH] = 0;
    saved[SAVED_RIP] = lowHalf(this.rip);
    saved[SAVED_RIP + 1] = highHalf(this.rip);
    saved[SAVED_LAST_RIP] = lowHalf(this.lastRip);
    saved[SAVED_LAST_RIP + 1] = highHalf(this.lastRip);
    saved[SAVED_USER] = this.user ? 1 : 0;
    saved[SAVED_INTERRUPTS] = this.interruptsEnabled ? 1 : 0;
    return saved;
  }

  /** Flushes the TLB only if the privilege changes. */
  load(saved: Int32Array): void {
    this.regs.set(saved);
    this.rip = savedRip(saved);
    this.lastRip = joinAddress(saved[SAVED_LAST_RIP + 1], saved[SAVED_LAST_RIP]);
    this.user = saved[SAVED_USER] === 1;
    this.interruptsEnabled = saved[SAVED_INTERRUPTS] === 1;
  }

  /** The state in which a process starts: every other register and flag is 0, and `lastRip` is `rip`. */
  reset(rip: Address, rsp: Address, user: boolean, interruptsEnabled: boolean): void {
    this.regs.fill(0);
    this.flags = interruptsEnabled ? FLAG_BITS.IF : 0;
    this.set(RSP, rsp);
    this.rip = rip;
    this.lastRip = rip;
    this.user = user;
    this.fault = null;
  }

  /**
   * Does what `int` does through a gate: switches to `stackTop` if at user level, aligns the stack to 16 bytes, pushes
   * SS, RSP, RFLAGS, CS and RIP, and goes to `target` at system level. If a push faults, only `fault` changes.
   */
  enterGate(target: Address, stackTop: Address, clearInterruptFlag: boolean): boolean {
    const fromUser = this.user;
    this.fault = null;
    this.user = false;
    try {
      pushInterruptFrame(this, fromUser ? stackTop : this.get(RSP), fromUser);
    } catch (error) {
      this.user = fromUser;
      this.recordFault(error);
      return false;
    }
    this.rip = target;
    if (clearInterruptFlag) this.interruptsEnabled = false;
    return true;
  }

  private recordFault(error: unknown): void {
    if (!(error instanceof FaultSignal)) throw error;
    this.fault = error.fault;
  }
}

/** The `rip` in a result of `save`, whose registers lie as in `regs`. */
export function savedRip(saved: Int32Array): Address {
  return joinAddress(saved[SAVED_RIP + 1], saved[SAVED_RIP]);
}
