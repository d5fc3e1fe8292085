import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Diagnostic } from '../common/results';
import { LIMITS } from './limits';

/** Part of every key. Raise it when the same inputs should give a different entry, as after rewording some advice. */
const FORMAT_VERSION = 1;
const DIGEST_SIZE = 32;
const HEADER_SIZE = DIGEST_SIZE + 4;
const ENTRY_NAME = /^[0-9a-f]{64}(\.[0-9a-f-]{36})?$/;
/** Listing the folder costs more than a link, so it is trimmed about once in this many bytes written. */
const TRIM_INTERVAL = LIMITS.diskCache / 8;
const DISK_BLOCK = 4096;

/** What a compile or a link made; `bytes` is null if it failed. */
export interface Product {
  bytes: Uint8Array | null;
  diagnostics: Diagnostic[];
}

export function cacheKey(inputs: unknown): string {
  return createHash('sha256').update(JSON.stringify([FORMAT_VERSION, inputs])).digest('hex');
}

function defaultFolder(): string {
  const { CELAB_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (CELAB_CACHE_DIR) return join(CELAB_CACHE_DIR, 'build');
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'celab', 'build');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'celab', 'build');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'celab', 'build');
}

/** Successful products by content, in memory and on disk. Trouble with the disk only ever makes a miss. */
export class BuildCache {
  /** Least recently used first. */
  private readonly memory = new Map<string, Buffer>();
  private memorySize = 0;

  constructor(private readonly folder: () => string = defaultFolder, private readonly diskLimit: number = LIMITS.diskCache) {}

  get(key: string): Product | null {
    const entry = this.memory.get(key) ?? this.load(key);
    if (!entry) return null;
    this.remember(key, entry);
    const bytesStart = HEADER_SIZE + entry.readUInt32LE(DIGEST_SIZE);
    const diagnostics = JSON.parse(entry.toString('utf8', HEADER_SIZE, bytesStart)) as Diagnostic[];
    return { bytes: new Uint8Array(entry.subarray(bytesStart)), diagnostics };
  }

  /** Failures are not kept: a busy machine or a full disk can cause them too. */
  put(key: string, product: Product): void {
    if (!product.bytes) return;
    const diagnostics = Buffer.from(JSON.stringify(product.diagnostics));
    const entry = Buffer.concat([Buffer.alloc(HEADER_SIZE), diagnostics, product.bytes]);
    entry.writeUInt32LE(diagnostics.length, DIGEST_SIZE);
    digest(key, entry).copy(entry);
    this.remember(key, entry);
    this.store(key, entry);
  }

  private remember(key: string, entry: Buffer): void {
    this.memorySize += entry.length - (this.memory.get(key)?.length ?? 0);
    this.memory.delete(key);
    this.memory.set(key, entry);
    for (const [oldKey, old] of this.memory) {
      if (this.memorySize <= LIMITS.memoryCache) break;
      this.memory.delete(oldKey);
      this.memorySize -= old.length;
    }
  }

  private load(key: string): Buffer | null {
    return attempt(() => {
      const path = join(this.folder(), key);
      const entry = readFileSync(path);
      if (!digest(key, entry).equals(entry.subarray(0, DIGEST_SIZE))) return null;
      attempt(() => utimesSync(path, new Date(), new Date()));
      return entry;
    });
  }

  private store(key: string, entry: Buffer): void {
    attempt(() => {
      const folder = this.folder();
      const draft = join(folder, `${key}.${randomUUID()}`);
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      try {
        writeFileSync(draft, entry);
        renameSync(draft, join(folder, key));
      } finally {
        rmSync(draft, { force: true });
      }
      // The key is a hash, so it serves as a die that needs no counter shared between processes.
      const interval = TRIM_INTERVAL * (this.diskLimit / LIMITS.diskCache);
      if (parseInt(key.slice(0, 8), 16) / 2 ** 32 < (entry.length + DISK_BLOCK) / interval) this.trim(folder);
    });
  }

  private trim(folder: string): void {
    const entries = readdirSync(folder).filter((name) => ENTRY_NAME.test(name)).flatMap((name) => {
      const stats = statSync(join(folder, name), { throwIfNoEntry: false });
      return stats ? [{ name, size: stats.size + DISK_BLOCK, used: stats.mtimeMs }] : [];
    });
    let kept = 0;
    for (const { name, size } of entries.sort((a, b) => b.used - a.used)) {
      kept += size;
      if (kept > this.diskLimit) rmSync(join(folder, name), { force: true });
    }
  }
}

function digest(key: string, entry: Buffer): Buffer {
  return createHash('sha256').update(key).update(entry.subarray(DIGEST_SIZE)).digest();
}

function attempt<T>(action: () => T): T | null {
  try {
    return action();
  } catch {
    return null;
  }
}
