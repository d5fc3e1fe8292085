import type { SemaphoreNames } from '../checks/names';
import { type Address, hex } from '../common/address';
import { DENIED } from '../cpu/bus';
import { FLAG_BITS } from '../cpu/flags';
import type { Heap } from '../kernel/heap';
import type { Kernel } from '../kernel/kernel';
import type { Process } from '../kernel/process';
import type { Machine } from '../machine/machine';
import { callStack, type Frame, shownFrames } from './call-stack';
import { type Listing, shownLine } from './listing';
import type { Hex, ProcessView, StateView } from './views';

/** In the order of their numbers. */
const REGISTER_NAMES = [
  'rax',
  'rcx',
  'rdx',
  'rbx',
  'rsp',
  'rbp',
  'rsi',
  'rdi',
  'r8',
  'r9',
  'r10',
  'r11',
  'r12',
  'r13',
  'r14',
  'r15',
];
const DISPLAY_ORDER = [0, 3, 1, 2, 6, 7, 5, 4, 8, 9, 10, 11, 12, 13, 14, 15];
const INSTRUCTIONS_AROUND = 24;
/** Name, offset and size of what is worth showing of a configuration space. */
const CONFIG_FIELDS = [
  ['Vendor ID', 0, 2],
  ['Device ID', 2, 2],
  ['Command', 4, 2],
  ['BAR0', 0x10, 4],
  ['IRQ', 0x3c, 1],
] as const;

type Named = { name: string; value: Hex }[];

/** The frames that the student is shown of a process, innermost first. */
export function framesOf(listing: Listing, { machine }: Kernel, process: Process | null): Frame[] {
  return process ? shownFrames(callStack(listing, machine, process)) : [];
}

export function describeState(listing: Listing, kernel: Kernel, semaphoreNames: SemaphoreNames): StateView {
  const { machine, scheduler, semaphores, allocator } = kernel;
  const { cpu } = machine;
  const process = scheduler.running;
  const frames = framesOf(listing, kernel, process);
  const names = semaphoreNames.current();
  const wildJump = machine.fetch(cpu.rip, cpu.user) === DENIED;
  return {
    step: machine.step,
    process: process?.id ?? null,
    at: frames[0]?.at ?? null,
    frames: frames.map(({ pc, rip, at }) => ({ name: listing.functionAt(pc)?.name ?? hex(pc), address: hex(rip), at })),
    registers: registersOf(machine),
    flags: Object.entries(FLAG_BITS).flatMap(([name, bit]) => (cpu.flags & bit ? [name] : [])),
    disassembly: process ? disassemblyAround(listing, wildJump ? cpu.lastRip : cpu.rip) : [],
    processes: kernel.processes.map((each) => describeProcess(each, each === process ? frames : framesOf(listing, kernel, each))),
    semaphores: semaphores.all.map(({ id, counter, queue }) => ({ id, name: names.get(id) ?? null, counter, queue: [...queue] })),
    heap: [allocator.io, allocator.user].flatMap((heap) => blocksOf(machine, heap)),
    pci: perDevice(machine, (index) =>
      CONFIG_FIELDS.map(([name, offset, size]) => {
        const value = (machine.pci.configWord(index, offset & ~3) >>> (8 * (offset & 3))) % 2 ** (8 * size);
        return { name, value: hex(value, 2 * size) };
      }),
    ),
    device: perDevice(machine, (index) => {
      const device = machine.devices[index];
      return device.registers.map(({ name, offset, size }) => ({ name, value: hex(device.value(offset), 2 * size) }));
    }),
  };
}

function registersOf({ cpu }: Machine): Named {
  const half = (slot: number): string => (cpu.regs[slot] >>> 0).toString(16).padStart(8, '0');
  return [
    ...DISPLAY_ORDER.map((number) => ({ name: REGISTER_NAMES[number], value: `0x${half(2 * number + 1)}${half(2 * number)}` })),
    { name: 'rip', value: hex(cpu.rip, 16) },
    { name: 'rflags', value: hex(cpu.flags, 16) },
  ];
}

/** Instructions can be told apart only by reading from a known start, so this keeps within the function. */
function disassemblyAround(listing: Listing, current: Address): StateView['disassembly'] {
  const owner = listing.functionAt(current);
  const addressesFrom = (start: Address, end: Address, limit: number): Address[] => {
    const addresses: Address[] = [];
    for (let address = start; address < end && addresses.length < limit;) {
      const instruction = listing.instructionAt(address);
      // The linker fills the space after a routine with int3.
      if (!instruction || (address > current && !listing.code.lineAt(address) && instruction.text === 'int3')) break;
      addresses.push(address);
      address += instruction.length;
    }
    return addresses;
  };
  const before = addressesFrom(owner?.start ?? current, current, Infinity).slice(-INSTRUCTIONS_AROUND);
  return [...before, ...addressesFrom(current, owner?.end ?? Infinity, INSTRUCTIONS_AROUND + 1)].map((address) => {
    const { text = '', reference = null } = listing.instructionAt(address) ?? {};
    const name = reference === null ? null : listing.nameAt(reference);
    // A branch's target says nothing that its name does not.
    const named = text.includes('(%rip)') ? `${text} <${name}>` : text.replace(/\S+$/, () => `<${name}>`);
    return { address: hex(address), text: name ? named : text, at: listing.lineAt(address), current: address === current };
  });
}

function describeProcess({ id, name, role, priority, state, semaphore }: Process, frames: Frame[]): ProcessView {
  return { id, name, role, priority, state, semaphore: state === 'blocked' ? semaphore : null, at: frames[0]?.at ?? null };
}

function blocksOf({ paging }: Machine, heap: Heap): StateView['heap'] {
  return heap.state.blocks.map((block) => ({
    address: hex(heap.addressOf(block)),
    physical: hex(paging.physical(heap.addressOf(block), 0)),
    size: block.size,
    live: !block.freedAt,
    allocatedAt: shownLine(block.allocatedAt.at),
    freedAt: shownLine(block.freedAt?.at ?? null),
  }));
}

/** With several cards, each name starts with its card's. */
function perDevice({ devices }: Machine, describe: (index: number) => Named): Named {
  return devices.flatMap((_, index) =>
    describe(index).map(({ name, value }) => ({ name: devices.length > 1 ? `ce${index} ${name}` : name, value })),
  );
}
