import { describe, expect, test } from 'vitest';
import { PAGE_SIZE } from '../common/address';
import { RAX, RBP, RCX, RDI, RDX, RSI, RSP, SYSTEM_CODE, USER_CODE, USER_DATA } from './bus';
import { Cpu } from './cpu';
import { disassemble } from './disassemble';
import { FLAG_BITS } from './flags';
import { assemble } from './testing/assemble';
import { TestBus } from './testing/test-bus';

const CODE = -(2 ** 47);
const DATA = CODE + 0x10000;
const DATA_END = DATA + 4 * PAGE_SIZE;
const READ_ONLY = DATA_END;
const SYSTEM_STACK = 2 ** 40;

function machine(source: string | Uint8Array, user = false) {
  const bus = new TestBus();
  bus.map(CODE, PAGE_SIZE, { code: true, writable: false });
  bus.map(DATA, DATA_END - DATA);
  bus.map(READ_ONLY, PAGE_SIZE, { writable: false });
  bus.map(SYSTEM_STACK - PAGE_SIZE, PAGE_SIZE, { system: true });
  bus.poke(CODE, typeof source === 'string' ? assemble(source) : source);
  const cpu = new Cpu(bus);
  cpu.reset(CODE, DATA_END, user, true);
  return { bus, cpu };
}

function words(bus: TestBus, address: number, count: number) {
  const bytes = bus.peek(address, 8 * count);
  return Array.from({ length: count }, (_, index) => Number(bytes.readBigInt64LE(8 * index)));
}

function expectUntouchedByFault({ bus, cpu }: ReturnType<typeof machine>, fault: object) {
  const [state, ram, executed] = [cpu.save(), Buffer.from(bus.ram), cpu.executed];
  expect(cpu.run(1)).toBe('fault');
  expect(cpu.fault).toEqual(fault);
  expect([cpu.save(), ram.equals(bus.ram), cpu.executed, bus.ports]).toEqual([state, true, executed, []]);
}

describe('privilege', () => {
  test.each(['inb $0x60, %al', 'outl %eax, %dx', 'rep insb', 'outsw', 'cli', 'sti', 'hlt'])('%s faults at user level', (source) => {
    expectUntouchedByFault(machine(source, true), { kind: 'privileged' });
  });

  test('popf changes IF only at system level, and reports turning it on', () => {
    const source = assemble('push $0; popfq; push $0x200; popfq; cli; sti; sti; hlt');
    const user = machine(source, true).cpu;
    user.run(2);
    expect(user.interruptsEnabled).toBe(true);
    const { cpu } = machine(source);
    expect([cpu.run(2), cpu.interruptsEnabled]).toEqual(['paused', false]);
    expect([cpu.run(9), cpu.executed, cpu.run(9), cpu.executed, cpu.run(9), cpu.executed]).toEqual(['sti', 4, 'sti', 6, 'halt', 8]);
  });

  test('what system level has cached is not open to user level', () => {
    const { bus, cpu } = machine('mov (%rsi), %rax');
    cpu.set(RSI, SYSTEM_STACK - 8);
    expect(cpu.run(1)).toBe('paused');
    cpu.rip = CODE;
    cpu.user = true;
    expectUntouchedByFault({ bus, cpu }, { kind: 'page', address: SYSTEM_STACK - 8, access: 'read' });
  });

  test('ports get unsigned values of the right size', () => {
    const { bus, cpu } = machine('mov $0xc008, %edx; inl %dx, %eax; outl %eax, %dx; outb %al, $0x20; rep insw; hlt');
    cpu.set(RDI, DATA);
    cpu.set(RCX, 2);
    cpu.run(99);
    expect(bus.ports).toEqual([
      { port: 0xc008, size: 4 },
      { port: 0xc008, size: 4, value: 0xfedcba98 },
      { port: 0x20, size: 1, value: 0x98 },
      { port: 0xc008, size: 2 },
      { port: 0xc008, size: 2 },
    ]);
    expect(words(bus, DATA, 1)).toEqual([0xba98ba98]);
  });
});

describe('gates', () => {
  const source = assemble('stc; int $0x42; hlt; .org 16; clc; iretq');

  test('a call from user level switches stacks, and iretq comes back', () => {
    const { bus, cpu } = machine(source, true);
    expect([cpu.run(9), cpu.vector, cpu.rip, cpu.executed]).toEqual(['int', 0x42, CODE + 3, 2]);
    expect(cpu.enterGate(CODE + 16, SYSTEM_STACK, true)).toBe(true);
    expect([cpu.user, cpu.interruptsEnabled, cpu.get(RSP)]).toEqual([false, false, SYSTEM_STACK - 40]);
    expect(words(bus, SYSTEM_STACK - 40, 5)).toEqual([CODE + 3, USER_CODE, 0x203, DATA_END, USER_DATA]);
    expect([cpu.run(9), cpu.rip, cpu.user, cpu.flags, cpu.get(RSP)]).toEqual(['iret', CODE + 3, true, 0x203, DATA_END]);
  });

  test('a call from system level stays on its stack, aligned', () => {
    const { bus, cpu } = machine(source);
    cpu.set(RSP, DATA_END - 8);
    cpu.enterGate(CODE + 16, SYSTEM_STACK, false);
    expect(words(bus, DATA_END - 56, 5)).toEqual([CODE, SYSTEM_CODE, 0x202, DATA_END - 8, 0]);
    expect([cpu.interruptsEnabled, cpu.run(9), cpu.user, cpu.get(RSP)]).toEqual([true, 'iret', false, DATA_END - 8]);
  });

  test('a frame that does not fit changes nothing', () => {
    const { bus, cpu } = machine(source, true);
    const before = cpu.save();
    expect(cpu.enterGate(CODE + 16, SYSTEM_STACK - PAGE_SIZE + 16, true)).toBe(false);
    expect(cpu.fault).toMatchObject({ kind: 'page', access: 'write' });
    expect([cpu.save(), bus.accesses]).toEqual([before, []]);
  });

  test.each(['push %rbx; iretq', 'pop %rbx; iretq', 'nop; iretl'])('%s finds no valid frame', (stub) => {
    const { bus, cpu } = machine(stub, true);
    cpu.enterGate(CODE, SYSTEM_STACK, false);
    cpu.run(1);
    expectUntouchedByFault({ bus, cpu }, { kind: 'bad-frame' });
  });

  test('user code cannot return to system level', () => {
    const { bus, cpu } = machine(`push $0; push %rsp; pushfq; push $${SYSTEM_CODE}; push $0; iretq`, true);
    cpu.run(5);
    expectUntouchedByFault({ bus, cpu }, { kind: 'bad-frame' });
  });
});

describe('faults', () => {
  test.each([
    'mov %rsi, (%rdi)', 'addq $-1, (%rdi)', 'xchg %rsi, (%rdi)', 'xadd %rsi, (%rdi)', 'cmpxchg %rsi, (%rdi)', 'incl 2(%rdi)',
    'shlq (%rdi)', 'btsq $1, (%rdi)', 'btsq %rcx, (%rdi)', 'popq (%rdi)', 'rep movsq', 'stosq', 'insl',
  ])('%s into a page that is half read-only changes nothing', (source) => {
    const { bus, cpu } = machine(source);
    cpu.set(RDI, READ_ONLY - 3);
    cpu.set(RSI, DATA + 1);
    cpu.set(RCX, 4);
    expectUntouchedByFault({ bus, cpu }, { kind: 'page', address: READ_ONLY, access: 'write' });
  });

  test.each(['push %rax', 'call .', 'call *%rax', 'pushfq', 'enter $0, $0'])('%s beyond the stack changes nothing', (source) => {
    const { bus, cpu } = machine(source);
    cpu.set(RSP, DATA);
    expectUntouchedByFault({ bus, cpu }, { kind: 'page', address: DATA - 8, access: 'write' });
  });

  test.each([1, 2, 100])('a return to data faults on the fetch, in runs of %i', (slice) => {
    const { cpu } = machine('push %rsi; ret');
    cpu.set(RSI, DATA);
    while (cpu.run(slice) === 'paused');
    expect([cpu.fault, cpu.lastRip, cpu.executed]).toEqual([{ kind: 'page', address: DATA, access: 'fetch' }, CODE + 1, 2]);
  });

  test('an instruction that runs off the code faults where the code ends', () => {
    const { bus, cpu } = machine('');
    cpu.rip = CODE + PAGE_SIZE - 2;
    bus.poke(cpu.rip, [0xb8, 1]);
    expectUntouchedByFault({ bus, cpu }, { kind: 'page', address: CODE + PAGE_SIZE, access: 'fetch' });
  });

  test.each(['pxor %xmm0, %xmm0', 'movsd (%rax), %xmm1', 'fld1', 'movq %cr3, %rax', 'cpuid', 'lretq'])('%s is named', (source) => {
    expectUntouchedByFault(machine(source), { kind: 'unsupported', instruction: source });
  });

  test('the privilege level can be read from cs', () => {
    const { cpu } = machine('mov %cs, %eax');
    cpu.run(1);
    expect(cpu.get(RAX)).toBe(cpu.user ? 0x13 : 0x08);
  });

  test('bytes that are no instruction are an invalid opcode', () => {
    expectUntouchedByFault(machine('.byte 0x06'), { kind: 'invalid-opcode' });
  });
});

describe('running', () => {
  const busy = assemble(`
    mov $40, %ebx
    1: call 2f; dec %ebx; jnz 1b; hlt
    2: push %rsi; push %rdi; add %rbx, 4093(%rsi); adc %rbx, %rax; mov $5000, %ecx; rep movsb; pop %rdi; pop %rsi; ret`);

  function runBusy(slice: number, between = (cpu: Cpu, _bus: TestBus) => cpu, watching = true) {
    const start = machine(busy);
    start.bus.watching = watching;
    let cpu = start.cpu;
    cpu.set(RSI, DATA);
    cpu.set(RDI, DATA + 6001);
    while (cpu.run(slice) === 'paused') cpu = between(cpu, start.bus);
    return [cpu.fault, cpu.executed, cpu.save(), start.bus.peek(DATA, DATA_END - DATA).toString('hex'), start.bus.accesses];
  }

  test.each([1, 2, 7])('slices of %i give the same result as one run, watched or not', (slice) => {
    const whole = runBusy(Infinity);
    expect(runBusy(slice)).toEqual(whole);
    expect(runBusy(slice, undefined, false)).toEqual(whole.with(-1, []));
  });

  test('a saved state goes on the same way in another processor', () => {
    const moved = runBusy(3, (cpu, bus) => {
      const next = new Cpu(bus);
      next.load(cpu.save());
      next.executed = cpu.executed;
      return next;
    });
    expect(moved).toEqual(runBusy(Infinity));
  });

  test('a repeated instruction does at most a page at a time, and faults where the memory ends', () => {
    const { bus, cpu } = machine('rep stosb');
    cpu.set(RDI, DATA + 96);
    cpu.set(RCX, -1);
    cpu.set(RAX, 0x5a);
    expect([cpu.run(1), cpu.rip, cpu.get(RDI)]).toEqual(['paused', CODE, DATA + PAGE_SIZE]);
    expect([cpu.run(99), cpu.executed, cpu.get(RDI)]).toEqual(['fault', 4, READ_ONLY]);
    expect(bus.accesses.map(({ size }) => size)).toEqual([4000, 4096, 4096, 4096]);
    expect(bus.peek(DATA + 95, DATA_END - DATA - 94).toString('latin1')).toBe(`\0${'Z'.repeat(4 * PAGE_SIZE - 96)}\0`);
  });

  test('the bus sees the state at the start of the instruction, and can stop the run after it', () => {
    const { bus, cpu } = machine('nop; push %rbp; leave; outb %al, %dx; hlt');
    cpu.set(RBP, DATA);
    cpu.set(RDX, 1);
    const seen: number[][] = [];
    bus.onAccess = () => {
      seen.push([cpu.rip - CODE, cpu.executed, cpu.get(RSP), cpu.get(RBP)]);
      cpu.requestStop();
    };
    expect([cpu.run(9), cpu.run(9), cpu.run(9), cpu.run(0), cpu.run(9)]).toEqual(['paused', 'paused', 'paused', 'paused', 'halt']);
    expect(seen).toEqual([[1, 1, DATA_END, DATA], [2, 2, DATA_END - 8, DATA], [3, 3, DATA + 8, 0]]);
  });

  test('so it does for instructions that have run before, and take their shortcuts', () => {
    const { bus, cpu } = machine('1: inc %eax; mov %eax, %ecx; push %rcx; pop %rdx; jmp 1b');
    cpu.run(10);
    const seen: number[][] = [];
    bus.onAccess = () => {
      if (seen.push([cpu.rip - CODE, cpu.executed, cpu.get(RSP)]) === 2) cpu.requestStop();
    };
    expect([cpu.run(99), cpu.executed, cpu.lastRip - CODE, cpu.rip - CODE, cpu.get(RDX)]).toEqual(['paused', 14, 5, 6, 3]);
    expect(seen).toEqual([[4, 12, DATA_END], [5, 13, DATA_END - 8]]);
  });

  test('a probe sees the instructions that it asks for, only while it is in use', () => {
    const { cpu } = machine('1: nop; inc %eax; jmp 1b');
    const seen: number[][] = [];
    const probe = { wants: (address: number) => address === CODE + 1, visit: () => seen.push([cpu.executed, cpu.get(RAX)]) };
    cpu.run(3);
    cpu.withProbe(probe, () => cpu.run(6));
    cpu.run(3);
    expect([seen, cpu.get(RAX)]).toEqual([[[4, 1], [7, 2]], 4]);
  });

  test('a translation is forgotten after any number of flushes', () => {
    const load = assemble('mov (%rsi), %al');
    for (const flushes of [1, 4095, 4096]) {
      const { bus, cpu } = machine(load);
      cpu.set(RSI, DATA);
      cpu.run(1);
      bus.pages.delete(DATA);
      for (let count = 0; count < flushes; count++) cpu.flushTlb();
      cpu.rip = CODE;
      expect(cpu.run(1)).toBe('fault');
    }
  });

  test('programs with different code at one address do not mix', () => {
    const values = Array.from({ length: 24 }, (_, index) => index % 12);
    const results = values.map((value) => {
      const { cpu } = machine(Uint8Array.of(0xb8, 0, 0, 0, value));
      cpu.run(1);
      return cpu.get(RAX) >> 24;
    });
    expect(results).toEqual(values);
  });
});

test('flags keep every combination of their bits', () => {
  const { cpu } = machine('');
  const known = Object.values(FLAG_BITS).reduce((all: number, bit) => all | bit, 0);
  for (let flags = 0; flags < 0x1000; flags++) {
    cpu.flags = flags;
    expect(cpu.flags).toBe((flags & known) | 2);
  }
});

test('disassembly is in AT&T syntax and says what an instruction refers to', () => {
  const read = (source: string) => disassemble(assemble(source), CODE);
  expect(read('movl $26, -8(%rbp)')).toEqual({ length: 7, text: 'movl $0x1a, -8(%rbp)', reference: null, nesting: 0 });
  expect(read('call . + 32')).toEqual({ length: 5, text: 'callq 0xffff800000000020', reference: CODE + 32, nesting: 1 });
  expect(read('lea 9(%rip), %rax')).toEqual({ length: 7, text: 'leaq 9(%rip), %rax', reference: CODE + 16, nesting: 0 });
  expect(read('.byte 6')).toEqual({ length: 1, text: '(bad)', reference: null, nesting: 0 });
});
