import { posix } from 'node:path';
import { cacheKey } from './cache';
import type { Compiler } from './compiler';
import { ASSEMBLER_FLAGS, CPP_FLAGS, LIBRARY_FLAGS, PREPROCESSOR_FLAGS, WARNING_FLAGS } from './flags';
import type { ModuleRequest } from './request';

const INCLUDING_LINE = /(?:include|import|embed|incbin|dependency|#line).*/gi;
const QUOTED_NAME = /["<]([^"<>]+)[">]/g;
const COMPUTED_INCLUDE = /#[ \t]*(?:include|include_next|import|embed)[ \t]+[\w\\/]|__has_(?:include|embed)[ \t]*\([ \t]*\w/;

/** One source file, with all that decides what compiling it gives. */
export interface Unit {
  path: string;
  isAssembly: boolean;
  isLibrary: boolean;
  flags: string[];
  includeDirs: string[];
  /** The only files that the compiler is shown. */
  files: Map<string, string>;
  key: string;
}

/** Sources come first: among weak definitions, such as inline functions, the linker takes the first. */
export function unitsOf(module: ModuleRequest, files: ReadonlyMap<string, string>, compiler: Compiler): Unit[] {
  const moduleFlags = [
    ...module.preincludes.flatMap((path) => ['-include', path]),
    ...Object.entries(module.defines).flatMap(([name, value]) => ['-D', `${name}=${value}`]),
  ];
  return [...module.sources, ...module.library].map((path, index) => {
    const isAssembly = /\.s$/i.test(path);
    const isLibrary = index >= module.sources.length;
    const languageFlags = isAssembly ? PREPROCESSOR_FLAGS : [...CPP_FLAGS, ...WARNING_FLAGS];
    const includeDirs = (isLibrary && module.libraryIncludeDirs) || module.includeDirs;
    const searchFlags = includeDirs.flatMap((folder) => ['-I', folder]);
    const flags = [...languageFlags, ...(isLibrary ? LIBRARY_FLAGS : []), ...searchFlags, ...moduleFlags];
    const visible = reachableFiles([path, ...module.preincludes], files);
    const key = cacheKey([compiler.identity, path, flags, ASSEMBLER_FLAGS, [...visible]]);
    return { path, isAssembly, isLibrary, flags, includeDirs, files: visible, key };
  });
}

/**
 * The files that `roots` may include, found generously by their last name. An edit to any other file then leaves the key
 * as it is; and since the compiler sees only these, a file that the scan misses is "not found", never stale.
 */
function reachableFiles(roots: string[], files: ReadonlyMap<string, string>): Map<string, string> {
  const reached = new Map(roots.map((path) => [path, files.get(path) ?? '']));
  const names = new Set<string>();
  for (const content of reached.values()) {
    if (COMPUTED_INCLUDE.test(content)) return new Map(files);
    for (const [line] of content.matchAll(INCLUDING_LINE)) {
      for (const [, name] of line.matchAll(QUOTED_NAME)) names.add(posix.basename(name.replaceAll('\\', '/')));
    }
    for (const [path, other] of files) {
      if (names.has(posix.basename(path))) reached.set(path, other);
    }
  }
  return reached;
}
