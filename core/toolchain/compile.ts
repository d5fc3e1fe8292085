import { text } from '../common/text';
import { assemblerGuard, confineAssembly } from './assembly';
import type { Product } from './cache';
import { compilerDiagnostics, errorAt, productOf } from './diagnostics';
import { ElfFile } from './elf-file';
import { ASSEMBLER_FLAGS } from './flags';
import { LIMITS, mebibytes } from './limits';
import type { Scratch } from './scratch';
import type { Unit } from './unit';

/** No request can hold this path. */
const GUARD_HEADER = '(guard).h';
const TOO_LONG = text(
  `With its macros and #include lines expanded, this file is larger than ${mebibytes(LIMITS.fileSize)}.`,
  `Con le macro e le righe #include espanse, questo file supera ${mebibytes(LIMITS.fileSize)}.`,
);

export async function compile(unit: Unit, scratch: Scratch): Promise<Product> {
  const product = await (unit.isAssembly ? assemble(unit, scratch) : compileCpp(unit, scratch));
  if (product.bytes && unit.isLibrary) new ElfFile(product.bytes).weakenDefinitions();
  return product;
}

async function compileCpp(unit: Unit, scratch: Scratch): Promise<Product> {
  // Inline assembly can read files too. Macros defined by the first `asm` of a file hold for all the others.
  const files = new Map(unit.files).set(GUARD_HEADER, `asm(R"(${assemblerGuard()})");\n`);
  const flags = ['-include', GUARD_HEADER, ...unit.flags, ...scratch.onlyFiles(files)];
  const result = await scratch.run(['clang', '-cc1', ...flags, unit.path]);
  return productOf(result, unit.path, compilerDiagnostics(result.messages, unit));
}

async function assemble(unit: Unit, scratch: Scratch): Promise<Product> {
  const expanded = await scratch.run(['clang', '-cc1', ...unit.flags, ...scratch.onlyFiles(unit.files), unit.path]);
  const early = compilerDiagnostics(expanded.messages, unit);
  if (!expanded.bytes) return productOf(expanded, unit.path, early);
  if (expanded.bytes.length > LIMITS.fileSize) return { bytes: null, diagnostics: [errorAt(unit.path, TOO_LONG)] };
  const { text: assembly, origins } = confineAssembly(unit, new TextDecoder().decode(expanded.bytes));
  const input = scratch.write(assembly);
  const result = await scratch.run(['clang', '-cc1as', ...ASSEMBLER_FLAGS, '-main-file-name', unit.path, input]);
  const late = compilerDiagnostics(result.messages, unit, (file, line) => (file === input ? origins[line - 1] : undefined));
  return productOf(result, unit.path, [...early, ...late]);
}
