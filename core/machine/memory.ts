import { PAGE_SIZE } from '../common/address';
import { wordAt } from '../common/bytes';
import { FRAME_COUNT, RAM_SIZE } from './layout';

/** The contents of every frame ever written. Snapshots share the frames that they have in common. */
export type MemorySnapshot = ReadonlyMap<number, Uint8Array>;

/** The compiler's libraries declare it only together with the DOM. */
declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer } };
const WASM_PAGE_SIZE = 2 ** 16;

/** Electron fills a plain array with zeros at once. These pages cost nothing until they are used, and most never are. */
function untouchedMemory(size: number): Uint8Array {
  const pages = size / WASM_PAGE_SIZE;
  return new Uint8Array(new WebAssembly.Memory({ initial: pages, maximum: pages }).buffer);
}

/** Each new RAM sets off a full garbage collection, which costs more than a short run. These are released and all zeros. */
const spares: Uint8Array[] = [];

/** RAM. It tracks the frames written since the last snapshot, so saving and restoring touch only those. */
export class PhysicalMemory {
  readonly bytes = spares.pop() ?? untouchedMemory(RAM_SIZE);
  private base: MemorySnapshot = new Map();
  private readonly isDirty = new Uint8Array(FRAME_COUNT);
  private dirtyFrames: number[] = [];

  willWrite(physical: number): void {
    const frame = physical >>> 12;
    if (this.isDirty[frame] !== 0) return;
    this.isDirty[frame] = 1;
    this.dirtyFrames.push(frame);
  }

  word(physical: number): number {
    return wordAt(this.bytes, physical);
  }

  /** Not a copy, and cut short at the end of RAM. */
  view(physical: number, length: number): Uint8Array {
    return this.bytes.subarray(physical, physical + length);
  }

  /** What falls outside RAM is lost, as on a real bus. */
  write(physical: number, data: Uint8Array): void {
    const length = Math.min(data.length, RAM_SIZE - physical);
    if (length <= 0) return;
    for (let page = physical - (physical % PAGE_SIZE); page < physical + length; page += PAGE_SIZE) this.willWrite(page);
    this.bytes.set(length === data.length ? data : data.subarray(0, length), physical);
  }

  snapshot(): MemorySnapshot {
    const frames = new Map(this.base);
    for (const frame of this.takeDirtyFrames()) frames.set(frame, this.bytes.slice(frame * PAGE_SIZE, (frame + 1) * PAGE_SIZE));
    this.base = frames;
    return frames;
  }

  restore(target: MemorySnapshot): void {
    const stale = this.takeDirtyFrames();
    if (target !== this.base) {
      for (const [frame, contents] of target) if (this.base.get(frame) !== contents) stale.push(frame);
      for (const frame of this.base.keys()) if (!target.has(frame)) stale.push(frame);
    }
    for (const frame of stale) {
      const contents = target.get(frame);
      if (contents) this.bytes.set(contents, frame * PAGE_SIZE);
      else this.bytes.fill(0, frame * PAGE_SIZE, (frame + 1) * PAGE_SIZE);
    }
    this.base = target;
  }

  /** Hands the bytes on to a later machine. Call it once, when nothing can use this memory or a view of it again. */
  release(): void {
    this.restore(new Map());
    spares.push(this.bytes);
  }

  private takeDirtyFrames(): number[] {
    const frames = this.dirtyFrames;
    for (const frame of frames) this.isDirty[frame] = 0;
    this.dirtyFrames = [];
    return frames;
  }
}
