import { type Address, joinAddress } from '../common/address';
import type { SourceLine } from '../common/findings';
import { DENIED, RBP, RSP } from '../cpu/bus';
import { savedRip } from '../cpu/cpu';
import type { Process } from '../kernel/process';
import type { Machine } from '../machine/machine';
import type { Listing } from './listing';

const MAX_FRAMES = 256;
/** How far above rsp an assembly routine's return address is looked for. */
const MAX_SCAN_BYTES = 4096;
const PUSH_RBP = 'pushq %rbp';

export interface Frame {
  /** The next instruction to run, which in a caller is the return address. */
  rip: Address;
  /** An address within the instruction in progress, for looking up lines and scopes. */
  pc: Address;
  rsp: Address;
  rbp: Address;
  at: SourceLine | null;
}

type Position = Omit<Frame, 'at'>;

/** `registers` is laid out as a saved processor. */
function positionOf(registers: Int32Array, rip: Address, pc: Address): Position {
  const read = (register: number): Address => joinAddress(registers[2 * register + 1], registers[2 * register]);
  return { rip, pc, rsp: read(RSP), rbp: read(RBP) };
}

/** The frames of a process, innermost first, through every gate that it has entered. */
export function callStack(listing: Listing, machine: Machine, process: Process): Frame[] {
  const { cpu } = machine;
  const running = process.state === 'running';
  const rip = running ? cpu.rip : savedRip(process.context);
  // After a wild jump, the place to show is the jump.
  const runningPc = machine.fetch(rip, cpu.user) === DENIED ? cpu.lastRip : rip;
  let position: Position | null = positionOf(running ? cpu.regs : process.context, rip, running ? runningPc : process.pc);
  const frames: Frame[] = [];
  for (let gate = process.calls.length - 1; position; gate--) {
    const call = process.calls[gate];
    const outside = call ? positionOf(call.registers, call.rip, call.rip - 1) : null;
    const limit = outside && !call.fromUser ? outside.rsp : Infinity;
    const read = (address: Address): Address | null => (address < limit ? machine.virtual.quad(address, process.space) : null);
    for (; position && frames.length < MAX_FRAMES; position = callerOf(listing, position, read)) {
      frames.push({ ...position, at: listing.lineAt(position.pc) });
    }
    position = outside;
  }
  return frames;
}

/** Frames of the guest library are left out, unless there are no others. */
export function shownFrames(frames: Frame[]): Frame[] {
  return frames.some((frame) => frame.at) ? frames.filter((frame) => frame.at) : frames;
}

/** Whether the function is past its prologue and has not yet undone it, so that its variables are where DWARF says. */
export function hasVariables(listing: Listing, { pc, rip }: Frame): boolean {
  const body = listing.code.moduleAt(pc).debug.bodyStart(pc);
  return body !== null && pc >= body && !(pc === rip && listing.instructionAt(pc)?.nesting === -1);
}

function callerOf(listing: Listing, position: Position, read: (address: Address) => Address | null): Position | null {
  const { pc, rsp, rbp } = position;
  const returningVia = (slot: Address): Position | null => {
    const rip = read(slot);
    if (rip === null || rip < 0 !== pc < 0 || !listing.followsCall(rip)) return null;
    // If rbp points into the frame being left, the caller's was saved there.
    return { rip, pc: rip - 1, rsp: slot + 8, rbp: rbp >= rsp && rbp < slot ? (read(rbp) ?? 0) : rbp };
  };
  if (keepsFramePointer(listing, position)) return rbp >= rsp ? returningVia(rbp + 8) : null;
  for (let slot = rsp; slot < rsp + MAX_SCAN_BYTES && read(slot) !== null; slot += 8) {
    const caller = returningVia(slot);
    if (caller) return caller;
  }
  return null;
}

/** True in a C++ function from its `mov %rsp, %rbp` to its `pop %rbp`. */
function keepsFramePointer(listing: Listing, { pc, rip }: Position): boolean {
  const owner = listing.functionAt(pc);
  if (!owner || listing.code.lineAt(pc)?.assembly || listing.instructionAt(owner.start)?.text !== PUSH_RBP) return false;
  return pc > owner.start + 1 && !(pc === rip && listing.instructionAt(pc)?.nesting === -1);
}
