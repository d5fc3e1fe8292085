const KIB = 1024;
const MIB = 1024 * KIB;

/** Sources may come from anyone. Each limit is many times what the largest exam needs. */
export const LIMITS = {
  files: 500,
  /** Characters in one file, and in all of them. */
  fileSize: 1 * MIB,
  totalSize: 8 * MIB,
  /** Wall-clock time and resident memory of one run of the compiler or linker. */
  toolSeconds: 20,
  toolMemory: 512 * MIB,
  /** Bytes in a file that a tool writes: an object, or a linked module with its debug information. */
  outputSize: 32 * MIB,
  /** Bytes that a module takes once loaded, zero-filled data included: what the emulated RAM has room for. */
  imageSize: 2 * MIB,
  /** Bytes of messages kept from one run of a tool, and diagnostics kept from them. */
  messageSize: 256 * KIB,
  diagnostics: 100,
  /** Bytes of objects and modules kept for reuse. */
  memoryCache: 32 * MIB,
  diskCache: 128 * MIB,
} as const;

export function mebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
