import { build } from '../build';
import type { BuildRequest, ModuleRequest } from '../request';

export const BASE = 0x100_0000_0000;
export const START = 'extern "C" void _start() {}\n';

/** One module, `io`, whose sources are the .cpp and .s files outside `lib/` and whose library is those inside. */
export function requestOf(files: Record<string, string>, module: Partial<ModuleRequest> = {}): BuildRequest {
  const units = Object.keys(files).filter((path) => /\.(cpp|s)$/i.test(path));
  const sources = units.filter((path) => !path.startsWith('lib/'));
  const library = units.filter((path) => path.startsWith('lib/'));
  const defaults = { name: 'io', base: '0x10000000000', sources, library, includeDirs: ['include'], preincludes: [], defines: {} };
  return { files, modules: [{ ...defaults, ...module }] };
}

export async function linked(files: Record<string, string>, module: Partial<ModuleRequest> = {}): Promise<Uint8Array> {
  const { modules, diagnostics } = await build(requestOf(files, module));
  if (!modules) throw new Error(JSON.stringify(diagnostics, null, 1));
  return modules.io;
}

export async function diagnosticsOf(files: Record<string, string>) {
  return (await build(requestOf(files))).diagnostics;
}
