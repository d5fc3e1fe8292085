import { FIRST_SERVICE, SERVICES } from './abi';

/** The routine that each system call goes by. */
const CALL_NAMES: Record<string, string> = {
  TIPO_A: 'activate_p',
  TIPO_T: 'terminate_p',
  TIPO_SI: 'sem_ini',
  TIPO_W: 'sem_wait',
  TIPO_S: 'sem_signal',
  TIPO_D: 'delay',
  TIPO_L: 'do_log',
  TIPO_GMI: 'getmeminfo',
  TIPO_APE: 'activate_pe',
  TIPO_WFI: 'wfi',
  TIPO_FG: 'fill_gate',
  TIPO_AB: 'abort_p',
  TIPO_IOP: 'io_panic',
  TIPO_TRA: 'trasforma',
  TIPO_ACC: 'access',
  TIPO_GPID: 'get_pid',
  TIPO_ALIVE: 'alive',
};

type Vectors = Readonly<Record<string, number>>;

function stubs(comment: string, routines: readonly (readonly [name: string, vector: number])[]): string {
  const lines = routines.map(
    ([name, vector]) => `\t.global ${name}\n\t.type ${name}, @function\n${name}:\n\tint $0x${vector.toString(16)}\n\tret\n`,
  );
  return `// ${comment}\n\t.text\n\n${lines.join('\n')}`;
}

export function constantsHeader(vectors: Vectors): string {
  const lines = Object.entries(vectors).map(([macro, vector]) => `#define ${macro} 0x${vector.toString(16)}\n`);
  return `// The interrupt type of each system call and primitive.\n#pragma once\n\n${lines.join('')}`;
}

export function serviceStubs(): string {
  return stubs(
    'What the library asks of the emulator.',
    SERVICES.map((name, index) => [name, FIRST_SERVICE + index]),
  );
}

export function systemCallStubs(vectors: Vectors): string {
  return stubs(
    'The system calls.',
    Object.entries(CALL_NAMES).flatMap(([macro, name]) => (macro in vectors ? [[name, vectors[macro]]] : [])),
  );
}

export function primitiveStubs(primitives: readonly { name: string; macro: string }[], vectors: Vectors): string {
  return stubs(
    'The primitives of the exercise.',
    primitives.map(({ name, macro }) => [name, vectors[macro]]),
  );
}

export function primitivesHeader(primitives: readonly { declaration: string }[]): string {
  const lines = primitives.map(({ declaration }) => `extern "C" ${declaration};\n`);
  return `// The primitives of the exercise.\n#pragma once\n#include <libce.h>\n\n${lines.join('')}`;
}
