import { SYSTEM_CODE, USER_CODE, USER_DATA } from '../bus';
import type { Cpu } from '../cpu';
import { FaultSignal } from '../fault';
import { packFlags, unpackFlags } from '../flags';
import { popInterruptFrame } from '../interrupt-frame';
import { MemoryOperand, RegisterOperand } from '../operands';
import {
  type Binder, EXIT_HALT, EXIT_INT, EXIT_IRET, EXIT_STI, type Family, type Instruction, NEXT, type Operation,
} from '../operation';
import { AX, CARRY, DIRECTION } from '../registers';

const BREAKPOINT_VECTOR = 3;
/** What es, cs and ss hold. The other segment registers are null. */
const USER_SELECTORS = [0, USER_CODE, USER_DATA];
const SYSTEM_SELECTORS = [0, SYSTEM_CODE, 0];
const ah = new RegisterOperand(AX, 1, 8);

export function requireSystemLevel(cpu: Cpu): void {
  if (cpu.user) throw new FaultSignal({ kind: 'privileged' });
}

export function readPort({ operands: [target, port] }: Instruction): Operation {
  return (cpu) => {
    requireSystemLevel(cpu);
    // Reading a port can change the device, so the store must be sure to succeed.
    if (target instanceof MemoryOperand) target.probe(cpu, true);
    target.store(cpu, cpu.bus.input(port.load(cpu), target.size) | 0, 0);
    return NEXT;
  };
}

export function writePort({ operands: [port, source] }: Instruction): Operation {
  return (cpu) => {
    requireSystemLevel(cpu);
    cpu.bus.output(port.load(cpu), source.size, source.load(cpu) >>> 0);
    return NEXT;
  };
}

function setting(slot: number, value: number): Binder {
  return () => (cpu) => {
    cpu.regs[slot] = value;
    return NEXT;
  };
}

function failing(kind: 'invalid-opcode' | 'bad-frame'): Binder {
  return () => () => {
    throw new FaultSignal({ kind });
  };
}

const doNothing: Operation = () => NEXT;
const WITHOUT_EFFECT = [
  'nop', 'reservednop', 'pause', 'endbr64', 'endbr32', 'lfence', 'sfence', 'mfence',
  'prefetchnta', 'prefetcht0', 'prefetcht1', 'prefetcht2', 'prefetchw',
];

export const system: Family = {
  ...Object.fromEntries(WITHOUT_EFFECT.map((mnemonic) => [mnemonic, (): Operation => doNothing])),
  in: readPort,
  out: writePort,
  clc: setting(CARRY, 0),
  stc: setting(CARRY, -1),
  cld: setting(DIRECTION, 0),
  std: setting(DIRECTION, 1),
  cmc: () => (cpu) => {
    cpu.regs[CARRY] = ~cpu.regs[CARRY];
    return NEXT;
  },
  lahf: () => (cpu) => {
    ah.store(cpu, packFlags(cpu.regs), 0);
    return NEXT;
  },
  sahf: () => (cpu) => {
    unpackFlags(cpu.regs, (packFlags(cpu.regs) & ~0xff) | ah.load(cpu));
    return NEXT;
  },
  readsegment: ({ operands: [target, segment] }) => (cpu) => {
    target.store(cpu, (cpu.user ? USER_SELECTORS : SYSTEM_SELECTORS)[segment.load(cpu)] ?? 0, 0);
    return NEXT;
  },
  cli: () => (cpu) => {
    requireSystemLevel(cpu);
    cpu.interruptsEnabled = false;
    return NEXT;
  },
  sti: () => (cpu) => {
    requireSystemLevel(cpu);
    if (cpu.interruptsEnabled) return NEXT;
    cpu.interruptsEnabled = true;
    return EXIT_STI;
  },
  hlt: () => (cpu) => {
    requireSystemLevel(cpu);
    return EXIT_HALT;
  },
  int: ({ operands: [vector] }) => (cpu) => {
    cpu.vector = vector.load(cpu);
    return EXIT_INT;
  },
  int3: () => (cpu) => {
    cpu.vector = BREAKPOINT_VECTOR;
    return EXIT_INT;
  },
  iretq: () => (cpu) => {
    popInterruptFrame(cpu);
    return EXIT_IRET;
  },
  // A plain `iret` pops 32-bit words, and so takes the upper half of the return address for CS.
  iretd: failing('bad-frame'),
  iret: failing('bad-frame'),
  ud0: failing('invalid-opcode'),
  ud1: failing('invalid-opcode'),
  ud2: failing('invalid-opcode'),
};
