import { InputError } from '../common/errors';
import type { Diagnostic } from '../common/results';
import type { Text } from '../common/text';
import { BuildCache, type Product } from './cache';
import { compile } from './compile';
import { brokenCompiler, findCompiler } from './compiler';
import { link, linkKey } from './link';
import type { BuildRequest, BuildResult, ModuleRequest } from './request';
import { Scratch } from './scratch';
import { unitsOf, type Unit } from './unit';
import { refusalOf } from './validate';

const sharedCache = new BuildCache();

/** Compiles and links every module. Throws an InputError if the compiler cannot run, and the signal's reason if aborted. */
export function build(request: BuildRequest, signal?: AbortSignal): Promise<BuildResult> {
  return buildWith(sharedCache, request, signal);
}

/** Really compiles and links a few lines. Null if that works, else the problem and its remedy. */
export async function selfTest(): Promise<Text | null> {
  const files = { 'probe.cpp': 'extern "C" void _start() {}\n' };
  const module = { name: 'a', base: '0x1000', sources: ['probe.cpp'], library: [], includeDirs: [], preincludes: [], defines: {} };
  try {
    const { modules, diagnostics } = await buildWith(null, { files, modules: [module] }, undefined);
    return modules ? null : brokenCompiler(findCompiler().path, diagnostics[0].message).text;
  } catch (error) {
    if (error instanceof InputError) return error.text;
    throw error;
  }
}

async function buildWith(cache: BuildCache | null, request: BuildRequest, signal: AbortSignal | undefined): Promise<BuildResult> {
  signal?.throwIfAborted();
  const refusal = refusalOf(request);
  if (refusal) return { modules: null, diagnostics: [refusal] };
  const scratch = new Scratch(findCompiler(), signal);
  const builder = new Builder(new Map(Object.entries(request.files)), scratch, cache);
  try {
    const products = await allFinished(request.modules.map((module) => builder.module(module)));
    const linked = products.flatMap(({ bytes }, index) => (bytes ? [[request.modules[index].name, bytes] as const] : []));
    return {
      modules: linked.length === products.length ? Object.fromEntries(linked) : null,
      diagnostics: withoutRepeats(products.flatMap((product) => product.diagnostics)),
    };
  } finally {
    scratch.dispose();
  }
}

class Builder {
  /** Modules share library files, which are then compiled once. */
  private readonly started = new Map<string, Promise<Product>>();

  constructor(
    private readonly files: ReadonlyMap<string, string>,
    private readonly scratch: Scratch,
    private readonly cache: BuildCache | null,
  ) {}

  module(request: ModuleRequest): Promise<Product> {
    const units = unitsOf(request, this.files, this.scratch.compiler);
    return this.once(linkKey(request, units), () => this.compileAndLink(request, units));
  }

  private async compileAndLink(request: ModuleRequest, units: Unit[]): Promise<Product> {
    const products = await allFinished(units.map((unit) => this.once(unit.key, () => compile(unit, this.scratch))));
    const diagnostics = products.flatMap((product) => product.diagnostics);
    const compiled = products.flatMap(({ bytes }, index) => (bytes ? [{ unit: units[index], object: bytes }] : []));
    if (compiled.length < units.length) return { bytes: null, diagnostics };
    const linked = await link(request, compiled, this.scratch);
    return { bytes: linked.bytes, diagnostics: [...diagnostics, ...linked.diagnostics] };
  }

  private once(key: string, make: () => Promise<Product>): Promise<Product> {
    const product = this.started.get(key) ?? this.fetchOrMake(key, make);
    this.started.set(key, product);
    return product;
  }

  private async fetchOrMake(key: string, make: () => Promise<Product>): Promise<Product> {
    const cached = this.cache?.get(key);
    if (cached) return cached;
    const product = await make();
    this.cache?.put(key, product);
    return product;
  }
}

/** Like Promise.all, but no tool is still running in the scratch folder when it rejects. */
async function allFinished<T>(promises: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}

/** A mistake in a header is reported by every file that includes it. Notes stay with the diagnostic that they follow. */
function withoutRepeats(diagnostics: Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  let repeated = false;
  return diagnostics.filter(({ file, line, column, severity, message }) => {
    if (severity === 'note') return !repeated;
    const identity = JSON.stringify([file, line, column, message]);
    repeated = seen.has(identity);
    seen.add(identity);
    return !repeated;
  });
}
