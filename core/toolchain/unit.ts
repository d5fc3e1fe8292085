import { posix } from 'node:path';
import { cacheKey } from './cache';
import type { Compiler } from './compiler';
import { ASSEMBLER_FLAGS, CPP_FLAGS, LIBRARY_FLAGS, PREPROCESSOR_FLAGS, WARNING_FLAGS } from './flags';
import type { ModuleRequest } from './request';

const INCLUDING_LINE = /(?:include|import|embed|incbin|dependency|#line).*/gi;
const QUOTED_NAME = /["<]([^"<>]+)[">]/g;
const COMPUTED_INCLUDE = /#[ \t]*(?:include|include_next|import|embed)[ \t]+[\w\\/]|__has_(?:include|embed)[ \t]*\([ \t]*\w/;
const SCANS_KEPT = 256;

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

/** What a unit needs to know of a file's text. */
interface Scan {
  digest: string;
  /** The last names of the files that it may include. Null if a macro chooses one. */
  includes: string[] | null;
}

/** By text. Every unit reaches the same headers, and an edit changes one file. */
const scans = new Map<string, Scan>();

function scan(content: string): Scan {
  const known = scans.get(content);
  if (known) return known;
  const quoted = [...content.matchAll(INCLUDING_LINE)].flatMap(([line]) => [...line.matchAll(QUOTED_NAME)]);
  const names = quoted.map(([, name]) => posix.basename(name.replaceAll('\\', '/')));
  const result = { digest: cacheKey(content), includes: COMPUTED_INCLUDE.test(content) ? null : names };
  if (scans.size >= SCANS_KEPT) scans.clear();
  scans.set(content, result);
  return result;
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
    const digests = [...visible].map(([name, content]) => [name, scan(content).digest]);
    const key = cacheKey([compiler.identity, path, flags, ASSEMBLER_FLAGS, digests]);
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
    const { includes } = scan(content);
    if (!includes) return new Map(files);
    for (const name of includes) names.add(name);
    for (const [path, other] of files) {
      if (names.has(posix.basename(path))) reached.set(path, other);
    }
  }
  return reached;
}
