import { type Address, joinAddress } from '../common/address';
import { fromLatin1, packetOf, wordAt } from '../common/bytes';
import { text } from '../common/text';
import { RSP } from '../cpu/bus';
import type { ServiceName } from '../guest/abi';
import { DEVICE_ID, VENDOR_ID } from '../machine/pci';
import { format, type FormatArguments } from './format';
import type { Kernel } from './kernel';
import type { Process } from './process';

const MAX_TEXT = 8192;
const REGISTER_ARGUMENT_BYTES = 48;

/** Returns the value for rax, or nothing. */
type Service = (kernel: Kernel, process: Process, args: Address[]) => number | void;

function bigQuad(kernel: Kernel, process: Process, address: Address): bigint {
  const bytes = kernel.machine.virtual.read(address, 8, process.space) ?? new Uint8Array(8);
  return (BigInt(wordAt(bytes, 4)) << 32n) + BigInt(wordAt(bytes, 0));
}

/** Walks a System V `va_list`. */
function variadicArguments(kernel: Kernel, process: Process, list: Address): FormatArguments {
  const { virtual } = kernel.machine;
  let offset = virtual.word(list, process.space) ?? 0;
  const stacked = virtual.quad(list + 8, process.space) ?? 0;
  const saved = virtual.quad(list + 16, process.space) ?? 0;
  return {
    next: () => {
      const address = offset < REGISTER_ARGUMENT_BYTES ? saved + offset : stacked + offset - REGISTER_ARGUMENT_BYTES;
      offset += 8;
      return bigQuad(kernel, process, address);
    },
    string: (address, limit) => virtual.string(Number(BigInt.asIntN(64, address)), limit, process.space),
  };
}

const formatText: Service = (kernel, process, [buffer, size, pattern, list]) => {
  const { virtual } = kernel.machine;
  const result = format(
    virtual.string(pattern, MAX_TEXT, process.space),
    variadicArguments(kernel, process, list),
    kernel.platform.era,
  );
  if (size > 0) virtual.write(buffer, fromLatin1(`${result.slice(0, size - 1)}\0`), process.space);
  return result.length;
};

/** The exam texts and the real card disagree on which ID is the vendor's, so both orders find it. */
const findDevice: Service = ({ machine }, _process, [from, first, second]) => {
  const ids = [first & 0xffff, second & 0xffff];
  return ids.includes(VENDOR_ID) && ids.includes(DEVICE_ID) ? machine.pci.find(from & 0xffff) : -1;
};

/**
 * The `cavallo_di_troia` macros, whose operands lie under a return address. The course's never look at a page; ours do, because
 * a v5 driver has no other way to keep an unmapped pointer out.
 */
function trojanCheck(accepts: (kernel: Kernel, process: Process, top: Address) => boolean): Service {
  return (kernel, process) => {
    kernel.state.usesTrojanMacros = true;
    if (process.calls.at(-1)?.fromUser === false || accepts(kernel, process, kernel.machine.cpu.get(RSP) + 8)) return;
    kernel.emit({ kind: 'log', level: 'WRN', text: 'cavallo_di_troia: bad pointer' });
    kernel.abort(process);
  };
}

/** A stub may also check the address just past a buffer. */
const checkPointer = trojanCheck(({ machine }, process, top) => {
  const address = machine.virtual.quad(top, process.space) ?? 0;
  return address < 0 && (machine.paging.userMayAccess(address, 1, false) || machine.paging.userMayAccess(address - 1, 1, false));
});

/** Only the wrap test sees the upper half of the length, which a stub may have left dirty. */
const checkRange = trojanCheck((kernel, process, top) => {
  const length = bigQuad(kernel, process, top);
  const base = bigQuad(kernel, process, top + 8);
  const address = joinAddress(Number(base >> 32n), Number(base & 0xffffffffn));
  if (base + length >= 2n ** 64n) return false;
  return address >= 0 || kernel.machine.paging.userMayAccess(address, Number(length & 0xffffffffn), false);
});

const notEmulated: Service = (kernel, process, [name]) => {
  const what = kernel.machine.virtual.string(name, 80, process.space);
  kernel.crash(process, { kind: 'misuse', message: text(`${what} is not emulated.`, `${what}: funzione non emulata.`) });
};

const copyMessage: Service = ({ scenario, machine }, process, [index, header, buffer]) => {
  const message = scenario.traffic[index >>> 0];
  if (!message) return -1;
  machine.virtual.write(header, packetOf([message.src, message.dst, message.port ?? 0], new Uint8Array()), process.space);
  machine.virtual.write(buffer, fromLatin1(message.payload), process.space);
  return message.payload.length;
};

/** A service that changes the conditions of the run, which the timeline shows. */
function condition(action: string, apply: (kernel: Kernel, value: number, rest: Address[]) => void): Service {
  return (kernel, _process, [value, ...rest]) => {
    apply(kernel, value >>> 0, rest);
    kernel.emit({ kind: 'scenario', action, value: value >>> 0 });
  };
}

export const SERVICE_BODIES: Record<ServiceName, Service> = {
  celab_allocate: (kernel, process, [size, alignment, paired]) =>
    kernel.allocator.allocate(process, size, alignment, paired >>> 0 !== 0),
  celab_free: (kernel, _process, [address, paired]) => kernel.allocator.free(address, paired >>> 0 !== 0),
  celab_allocation_failed: (kernel, _process, [size, alignment]) => kernel.emit({ kind: 'alloc', address: 0, size, alignment }),
  celab_available: (kernel) => kernel.allocator.current.available,
  celab_format: formatText,
  celab_console: (kernel, process, [address, length]) =>
    kernel.emit({ kind: 'console', text: kernel.readText(process, address, Math.min(length >>> 0, MAX_TEXT)) }),
  celab_find_device: findDevice,
  celab_check_pointer: checkPointer,
  celab_check_range: checkRange,
  celab_not_emulated: notEmulated,
  lab_stall: condition('stall', ({ machine }, value) => {
    machine.state.stalled = value !== 0;
  }),
  lab_card_step: condition('card-step', ({ machine }, value) => {
    machine.state.rush = value;
  }),
  lab_hold_interrupts: condition('hold-interrupts', ({ machine }, value) => {
    machine.state.interruptsHeld = value !== 0;
  }),
  lab_fail_allocation: condition('fail-allocation', ({ allocator }, failIn, [period, alignedOnly]) => {
    allocator.state = { failIn, failEvery: period >>> 0, alignedOnly: (alignedOnly & 0xff) !== 0 };
  }),
  lab_explore: condition('explore', (kernel, value) => {
    kernel.state.exploring = value !== 0;
  }),
  lab_settle: (kernel, process) => kernel.scheduler.suspend(process, 'settling'),
  lab_io_heap_free: (kernel) => kernel.allocator.io.available,
  lab_register: ({ machine }, _process, [offset]) => machine.devices[0].value(offset >>> 0),
  lab_message: copyMessage,
  lab_checks_pages: ({ platform, state }, _process, [writeable]) =>
    Number(!(platform.official && platform.era === 'v5') && !(writeable >>> 0 !== 0 && state.usesTrojanMacros)),
  lab_shared_end: ({ machine }) => machine.paging.userHeap.end,
};
