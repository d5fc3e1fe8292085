import type * as Iced from 'iced-x86';
import type { Address } from '../common/address';
import { iced, withInstruction } from './iced';

export interface Disassembled {
  length: number;
  /** AT&T syntax, as students write it. */
  text: string;
  /** The address that a direct branch goes to, or that a rip-relative operand names. */
  reference: Address | null;
  /** 1 for a `call`, -1 for a `ret`, otherwise 0. */
  nesting: number;
}

let formatter: Iced.Formatter | undefined;

export function formatInstruction(instruction: Iced.Instruction): string {
  if (!formatter) {
    const { Formatter, FormatterSyntax } = iced();
    formatter = new Formatter(FormatterSyntax.Gas);
    formatter.uppercaseHex = false;
    formatter.branchLeadingZeros = false;
    formatter.ripRelativeAddresses = true;
    formatter.spaceAfterOperandSeparator = true;
    formatter.gasShowMnemonicSizeSuffix = true;
  }
  return formatter.format(instruction);
}

/** Reads the instruction that starts `bytes`, which lie at `address`. */
export function disassemble(bytes: Uint8Array, address: Address): Disassembled {
  const { Mnemonic } = iced();
  return withInstruction(bytes, address, (instruction) => {
    if (instruction.isInvalid) return { length: 1, text: '(bad)', reference: null, nesting: 0 };
    const reference = instruction.isIpRelMemoryOperand ? instruction.ipRelMemoryAddress : instruction.nearBranchTarget;
    return {
      length: instruction.length,
      text: formatInstruction(instruction),
      reference: reference === 0n ? null : Number(BigInt.asIntN(64, reference)),
      nesting: instruction.mnemonic === Mnemonic.Call ? 1 : instruction.mnemonic === Mnemonic.Ret ? -1 : 0,
    };
  });
}
