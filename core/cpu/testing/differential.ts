import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PAGE_SIZE } from '../../common/address';
import { Cpu } from '../cpu';
import { withObject } from './assemble';
import { TestBus } from './test-bus';
import { COMPARED_FLAGS, REGISTER_NAMES, Trial, WINDOW, WINDOW_SIZE } from './trial';

export type Template = (trial: Trial) => string;

/** Set CELAB_CPU_TRIALS for a longer run. */
const TRIALS = Number(process.env.CELAB_CPU_TRIALS ?? 400);
const CODE = 0xf0000000;
const INT3 = 0xcc;
const STUB_SIZE = 32;
const FIRST_STUB = 1024;
const SIGNALS = { 'invalid-opcode': 4, divide: 8, page: 11 };
/** A record is the stub's address (on return, the signal that it raised or 0), the flags, the registers and the window. */
const HEADER_SIZE = 16 + 16 * 8;
const RECORD_SIZE = HEADER_SIZE + WINDOW_SIZE;

const eachRegister = (line: (name: string, place: string) => string) =>
  REGISTER_NAMES[8].map((name, index) => line(name, `[rip + record + ${16 + 8 * index}]`)).join('\n');

/** A Linux program that reads records, runs the stub that each names, and writes them back. */
const HARNESS = `
.intel_syntax noprefix
.section .window, "aw"
  .skip ${(WINDOW % PAGE_SIZE) - HEADER_SIZE}
record: .skip ${HEADER_SIZE}
window: .skip ${WINDOW_SIZE}
  .balign 8
signal_stack: .quad 0, 0, 65536
signal_action: .quad signalled, 0x4c000000, signalled, 0  # SA_NODEFER | SA_ONSTACK | SA_RESTORER
.text
finished:
  ${eachRegister((name, place) => `mov ${place}, ${name}`)}
  lea rsp, [rip + record + 16]; pushfq
  xor edi, edi
signalled:
  mov [rip + record], rdi
  mov eax, 1; mov edi, 1; lea rsi, [rip + record]; mov edx, ${RECORD_SIZE}; syscall
next:
  xor ebx, ebx
1:
  xor eax, eax; xor edi, edi; lea rsi, [rip + record]; add rsi, rbx; mov edx, ${RECORD_SIZE}; sub edx, ebx; syscall
  test eax, eax; jle exit
  add ebx, eax; cmp ebx, ${RECORD_SIZE}; jb 1b
  lea rsp, [rip + record + 8]; popfq
  ${eachRegister((name, place) => `mov ${name}, ${place}`)}
  jmp [rip + record]
exit:
  mov eax, 60; syscall
_start:
  sub rsp, 65536; mov [rip + signal_stack], rsp
  mov eax, 131; lea rdi, [rip + signal_stack]; xor esi, esi; syscall
.irp signal, ${Object.values(SIGNALS).join(', ')}
  mov eax, 13; mov edi, \\signal; lea rsi, [rip + signal_action]; xor edx, edx; mov r10d, 8; syscall
.endr
  jmp next
`;

interface Case {
  trial: Trial;
  source: string;
  offset: number;
}

function pack(first: number, flags: number, regs: ArrayBufferLike, memory: Uint8Array) {
  const head = BigUint64Array.of(BigInt(first), BigInt(flags));
  return Buffer.concat([new Uint8Array(head.buffer), new Uint8Array(regs, 0, 128), memory]);
}

function runOnHost(cases: Case[]) {
  const stubs = cases.map(({ source, offset }) => `.org ${offset}\n${source}\njmp finished`);
  const records = cases.map(({ trial, offset }) =>
    pack(CODE + offset, trial.flags, trial.regs.buffer, new Uint8Array(trial.memory.buffer)),
  );
  return withObject(HARNESS + stubs.join('\n'), (link) => {
    const windowPage = WINDOW - (WINDOW % PAGE_SIZE);
    const starts = Object.entries({ text: CODE, window: windowPage });
    const program = link(...starts.map(([section, start]) => `--section-start=.${section}=0x${start.toString(16)}`));
    const output = execFileSync(program, { input: Buffer.concat(records), maxBuffer: Infinity });
    return { output, code: textOf(readFileSync(program)) };
  });
}

function textOf(elf: Buffer) {
  const field = (offset: number) => Number(elf.readBigUInt64LE(offset));
  let header = field(32);
  while (field(header + 16) !== CODE) header += elf.readUInt16LE(54);
  return elf.subarray(field(header + 8), field(header + 8) + field(header + 32));
}

function emulate(cpu: Cpu, bus: TestBus, { trial, offset }: Case) {
  cpu.reset(CODE + offset, 0, true, true);
  cpu.regs.set(new Int32Array(trial.regs.buffer));
  cpu.flags |= trial.flags;
  bus.poke(WINDOW, new Uint8Array(trial.memory.buffer));
  cpu.run(100);
  const signal = cpu.fault ? (SIGNALS[cpu.fault.kind as keyof typeof SIGNALS] ?? 99) : 0;
  return pack(signal, cpu.flags, cpu.regs.buffer, bus.peek(WINDOW, WINDOW_SIZE));
}

/** After a signal the host's record still holds the starting state, as must a processor that has faulted. */
function unpack(record: Buffer, { trial, source }: Case) {
  const word = (index: number) => record.readBigUInt64LE(8 * index);
  return {
    source,
    signal: Number(word(0)),
    flags: (Number(word(1)) & COMPARED_FLAGS & ~trial.undefinedFlags).toString(16),
    registers: REGISTER_NAMES[8].map((name, index) => `${name} ${trial.regs[index].toString(16)} > ${word(2 + index).toString(16)}`),
    memory: record.subarray(HEADER_SIZE).toString('hex'),
  };
}

/** Declares a test for each template: on seeded random states, the emulator must do what the host processor does. */
export function compareWithHost(templates: Record<string, Template>) {
  for (const [name, template] of Object.entries(templates)) {
    test(`${name}, as on the host processor`, { timeout: 120_000 }, ({ skip }) => {
      if (process.platform !== 'linux' || process.arch !== 'x64') {
        console.warn(`Not compared with the host processor, which needs x86-64 Linux: ${name}`);
        skip();
      }
      const seed = [...name].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), 0);
      const cases = Array.from({ length: TRIALS }, (_, index): Case => {
        const trial = new Trial(seed + Math.imul(index, 0x2c1b3c6d));
        return { trial, source: template(trial), offset: FIRST_STUB + index * STUB_SIZE };
      });
      const { output, code } = runOnHost(cases);
      const bus = new TestBus(Math.ceil(code.length / PAGE_SIZE) + 2);
      bus.map(CODE, code.length, { code: true });
      bus.poke(CODE, code);
      bus.poke(CODE, [INT3]);
      bus.map(WINDOW, WINDOW_SIZE);
      const cpu = new Cpu(bus);
      expect(output.length).toBe(cases.length * RECORD_SIZE);
      cases.forEach((item, index) => {
        const expected = output.subarray(index * RECORD_SIZE, (index + 1) * RECORD_SIZE);
        // An instruction takes its shortcut only once it has run, so the two passes test different code.
        bus.watching = index % 2 === 0;
        cpu.flushTlb();
        const passes = [emulate(cpu, bus, item), emulate(cpu, bus, item)];
        for (const actual of passes) expect(unpack(actual, item)).toEqual(unpack(expected, item));
      });
    });
  }
}
