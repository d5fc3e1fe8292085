import { createRequire } from 'node:module';
import type * as Iced from 'iced-x86';
import type { Address } from '../common/address';

export const MAX_INSTRUCTION_BYTES = 15;

let library: typeof Iced | undefined;

/** Loading takes tens of milliseconds, which commands that run no code should not pay. */
export function iced(): typeof Iced {
  library ??= createRequire(import.meta.url)('iced-x86') as typeof Iced;
  return library;
}

/** Lends `use` the instruction that starts `bytes`. `truncated` says that they end before it does. */
export function withInstruction<Result>(
  bytes: Uint8Array,
  address: Address,
  use: (instruction: Iced.Instruction, truncated: boolean) => Result,
): Result {
  const { Decoder, DecoderError, DecoderOptions } = iced();
  const decoder = new Decoder(64, bytes, DecoderOptions.None);
  decoder.ip = BigInt.asUintN(64, BigInt(address));
  const instruction = decoder.decode();
  try {
    return use(instruction, decoder.lastError === DecoderError.NoMoreBytes);
  } finally {
    instruction.free();
    decoder.free();
  }
}
