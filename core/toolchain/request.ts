import type { Diagnostic } from '../common/results';

/** One ELF file to link. Every path is a key of the request's `files`. */
export interface ModuleRequest {
  name: string;
  /** Link address in hexadecimal, such as `0x10000000000`. */
  base: string;
  /** `.cpp`, `.s` and `.S` files. */
  sources: string[];
  /** Like `sources`, but every symbol they define gives way to one in `sources`, and what is unused is dropped. */
  library: string[];
  includeDirs: string[];
  /** Headers included ahead of each file of `sources` and `library`, assembly too. */
  preincludes: string[];
  defines: Record<string, string>;
  /** If given, `library` looks for headers here and not in `includeDirs`, which may hold others of the same names. */
  libraryIncludeDirs?: string[];
  /** Uses of each of these symbols go to `__wrap_NAME`, which reaches the original as `__real_NAME`. */
  wrapped?: string[];
}

export interface BuildRequest {
  /** The only files that the compiler can see, by relative path with forward slashes. */
  files: Record<string, string>;
  modules: ModuleRequest[];
}

export interface BuildResult {
  /** ELF files by module name; null if there is any error among the diagnostics. */
  modules: Record<string, Uint8Array> | null;
  diagnostics: Diagnostic[];
}
