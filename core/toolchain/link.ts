import { InputError } from '../common/errors';
import { cacheKey, type Product } from './cache';
import { errorAt, productOf } from './diagnostics';
import { readElf } from './elf';
import { ElfFile } from './elf-file';
import { LINKER_FLAGS } from './flags';
import { linkerDiagnostics, type LinkInput } from './link-diagnostics';
import type { ModuleRequest } from './request';
import type { Scratch } from './scratch';
import type { Unit } from './unit';

export interface CompiledUnit {
  unit: Unit;
  object: Uint8Array;
}

export function linkKey(module: ModuleRequest, units: Unit[]): string {
  return cacheKey([flagsOf(module), linkerScript(module.base, false), units.map((unit) => unit.key)]);
}

export async function link(module: ModuleRequest, compiled: CompiledUnit[], scratch: Scratch): Promise<Product> {
  const inputs = compiled.map(({ unit, object }): LinkInput => ({
    unit,
    name: scratch.write(object, unit.isLibrary ? '.library.o' : '.source.o'),
    definitions: () => new ElfFile(object).symbols(),
  }));
  const script = scratch.write(linkerScript(module.base, hasMangledMain(inputs)));
  const result = await scratch.run(['ld.lld', ...flagsOf(module), '-T', script, ...inputs.map((input) => input.name)]);
  const { path } = compiled[0].unit;
  const product = productOf(result, path, linkerDiagnostics(result.messages, inputs));
  try {
    if (product.bytes) readElf(product.bytes);
    return product;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { bytes: null, diagnostics: [errorAt(path, error.text)] };
  }
}

function flagsOf({ wrapped = [] }: ModuleRequest): string[] {
  return [...LINKER_FLAGS, ...wrapped.map((symbol) => `--wrap=${symbol}`)];
}

/** Freestanding clang mangles `main`, while the course's start-up code calls it by its plain name. */
function hasMangledMain(inputs: LinkInput[]): boolean {
  const sources = inputs.filter((input) => !input.unit.isLibrary);
  const names = sources.flatMap((input) => input.definitions()).map((symbol) => symbol.name);
  return names.includes('_Z4mainv') && !names.includes('main');
}

/** All of the sources is kept, used or not, so that a mistake in a function that nothing calls yet is still reported. */
function linkerScript(base: string, mangledMain: boolean): string {
  const select = (sections: string): string => `KEEP(*.source.o(${sections})) *(${sections})`;
  return `
    ENTRY(_start)
    ${mangledMain ? 'main = _Z4mainv;' : ''}
    PHDRS { text PT_LOAD FLAGS(5); rodata PT_LOAD FLAGS(4); data PT_LOAD FLAGS(6); }
    SECTIONS {
      /DISCARD/ : { *(.eh_frame .comment .note .note.* .debug_aranges .debug_frame) }
      . = ${base};
      .text : { ${select('.text .text.*')} INPUT_SECTION_FLAGS(SHF_EXECINSTR) *.o(*) } :text
      . = ALIGN(4096);
      .rodata : { ${select('.rodata .rodata.*')} INPUT_SECTION_FLAGS(SHF_ALLOC & !SHF_WRITE) *.o(*) } :rodata
      . = ALIGN(4096);
      .data : {
        PROVIDE(__init_array_start = .);
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*))) KEEP(*(.init_array))
        PROVIDE(__init_array_end = .);
        *(.got .got.plt) ${select('.data .data.*')}
      } :data
      .bss : { ${select('.bss .bss.* COMMON')} INPUT_SECTION_FLAGS(SHF_ALLOC) *.o(*) } :data
    }
    PROVIDE(end = ADDR(.bss) + SIZEOF(.bss));
    PROVIDE(_end = ADDR(.bss) + SIZEOF(.bss));
  `;
}
