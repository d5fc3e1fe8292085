import type * as Iced from 'iced-x86';
import type { Address } from '../common/address';
import type { Fault } from './bus';
import { formatInstruction } from './disassemble';
import { FaultSignal } from './fault';
import { iced, withInstruction } from './iced';
import { arithmetic } from './instructions/arithmetic';
import { bits } from './instructions/bits';
import { branches } from './instructions/branches';
import { exchanges } from './instructions/exchanges';
import { moves } from './instructions/moves';
import { multiplication } from './instructions/multiplication';
import { shifts } from './instructions/shifts';
import { stack } from './instructions/stack';
import { strings } from './instructions/strings';
import { system } from './instructions/system';
import { ImmediateOperand, MemoryOperand, type Operand, RegisterOperand } from './operands';
import type { Instruction, Operation } from './operation';
import { DI, SI, sizeMask, ZERO_REGISTER } from './registers';
import { type Shortcut, shortcutFor } from './shortcut';

export interface Decoded {
  /** The bytes that decide what it does. */
  bytes: Uint8Array;
  target: Address;
  operation: Operation;
  shortcut: Shortcut | null;
}

const families = [arithmetic, bits, branches, exchanges, moves, multiplication, shifts, stack, strings, system];
const binders = new Map(families.flatMap((family) => Object.entries(family)));

/** Decodes the instruction that starts `bytes`, which lie at `address`. Null if they end before it does. */
export function decode(bytes: Uint8Array, address: Address): Decoded | null {
  return withInstruction(bytes, address, (source, truncated) => {
    if (truncated) return null;
    if (source.isInvalid) return { bytes, target: address, operation: failWith({ kind: 'invalid-opcode' }), shortcut: null };
    const instruction = describe(source, address);
    const operation = instruction && binders.get(instruction.mnemonic)?.(instruction);
    return {
      bytes: bytes.slice(0, source.length),
      target: instruction?.target ?? address,
      operation: operation ?? failWith({ kind: 'unsupported', instruction: formatInstruction(source) }),
      shortcut: instruction && shortcutFor(instruction),
    };
  });
}

function failWith(fault: Fault): Operation {
  return () => {
    throw new FaultSignal(fault);
  };
}

/** Null if it has an operand that is not emulated, such as a vector or control register. */
function describe(source: Iced.Instruction, address: Address): Instruction | null {
  if (source.isCallFarIndirect || source.isJmpFarIndirect) return null;
  const end = address + source.length;
  let target = end;
  const operands: Operand[] = [];
  for (let position = 0; position < source.opCount; position++) {
    if (source.opKind(position) === iced().OpKind.NearBranch64) {
      target = Number(BigInt.asIntN(64, source.nearBranchTarget));
      continue;
    }
    const operand = position === 1 && readsSegment(source) ? segmentNumber(source) : operandOf(source, position);
    if (!operand) return null;
    operands.push(operand);
  }
  return {
    mnemonic: mnemonicOf(source),
    operands,
    end,
    target,
    condition: source.conditionCode - iced().ConditionCode.o,
    repeat: source.hasRepnePrefix ? 'repne' : source.hasRepPrefix ? 'rep' : null,
    stackChange: source.stackPointerIncrement,
    implicitSize: implicitSizeOf(source.code),
  };
}

function readsSegment({ mnemonic, op1Kind, op1Register }: Iced.Instruction): boolean {
  const { Mnemonic, OpKind, Register } = iced();
  return mnemonic === Mnemonic.Mov && op1Kind === OpKind.Register && op1Register >= Register.ES && op1Register <= Register.GS;
}

function segmentNumber({ op1Register }: Iced.Instruction): Operand {
  return new ImmediateOperand(op1Register - iced().Register.ES, 0, 1);
}

function implicitSizeOf(code: Iced.Code): number {
  const { Leavew, Loop_rel8_64_ECX, Loope_rel8_64_ECX, Loopne_rel8_64_ECX } = iced().Code;
  if (code === Leavew) return 2;
  return code === Loop_rel8_64_ECX || code === Loope_rel8_64_ECX || code === Loopne_rel8_64_ECX ? 4 : 8;
}

function mnemonicOf(source: Iced.Instruction): string {
  const { Mnemonic, ConditionCode } = iced();
  if (readsSegment(source)) return 'readsegment';
  const name = Mnemonic[source.mnemonic].toLowerCase();
  const family = source.conditionCode === ConditionCode.None ? null : /^(j|set|cmov)/.exec(name);
  return family ? `${family[0]}cc` : name;
}

function operandOf(source: Iced.Instruction, position: number): Operand | null {
  const { OpKind, MemorySizeExt } = iced();
  switch (source.opKind(position)) {
    case OpKind.Register:
      return registerOperand(source.opRegister(position));
    case OpKind.Memory:
      return memoryOperand(source);
    case OpKind.MemorySegRSI:
      return MemoryOperand.at(SI, MemorySizeExt.size(source.memorySize));
    case OpKind.MemoryESRDI:
      return MemoryOperand.at(DI, MemorySizeExt.size(source.memorySize));
    case OpKind.Immediate8:
    case OpKind.Immediate8_2nd:
      return immediateOperand(source.immediate(position), 1);
    case OpKind.Immediate16:
    case OpKind.Immediate8to16:
      return immediateOperand(source.immediate(position), 2);
    case OpKind.Immediate32:
    case OpKind.Immediate8to32:
      return immediateOperand(source.immediate(position), 4);
    case OpKind.Immediate64:
    case OpKind.Immediate8to64:
    case OpKind.Immediate32to64:
      return immediateOperand(source.immediate(position), 8);
    default:
      return null;
  }
}

function half(value: bigint, shift: 0n | 32n): number {
  return Number(BigInt.asIntN(32, value >> shift)) | 0;
}

function immediateOperand(value: bigint, size: number): ImmediateOperand {
  return new ImmediateOperand(half(value, 0n) & sizeMask(size), size === 8 ? half(value, 32n) : 0, size);
}

function registerOperand(register: Iced.Register): RegisterOperand | null {
  const { AL, AH, SPL, AX, EAX, RAX, R15 } = iced().Register;
  if (register < AL || register > R15) return null;
  if (register >= RAX) return new RegisterOperand(2 * (register - RAX), 8);
  if (register >= EAX) return new RegisterOperand(2 * (register - EAX), 4);
  if (register >= AX) return new RegisterOperand(2 * (register - AX), 2);
  if (register >= SPL) return new RegisterOperand(2 * (register - AH), 1);
  return register >= AH ? new RegisterOperand(2 * (register - AH), 1, 8) : new RegisterOperand(2 * (register - AL), 1);
}

/** Segments are flat, fs and gs too. The decoder has already added rip to a rip-relative displacement. */
function memoryOperand(source: Iced.Instruction): MemoryOperand {
  const base = registerOperand(source.memoryBase);
  const index = registerOperand(source.memoryIndex);
  const displacement = source.memoryDisplacement;
  const form = {
    base: base?.slot ?? ZERO_REGISTER,
    index: index?.slot ?? ZERO_REGISTER,
    shift: 31 - Math.clz32(source.memoryIndexScale),
    displacementLow: half(displacement, 0n),
    displacementHigh: half(displacement, 32n),
    narrow: (base ?? index)?.size === 4,
  };
  return new MemoryOperand(form, iced().MemorySizeExt.size(source.memorySize));
}
