import { type Address, alignUp, PAGE_SIZE } from '../common/address';
import { HEAP_SIZE } from '../machine/layout';
import type { Site } from './site';

/** Both the granularity and the size of the header that the course's allocator keeps before each block. */
const UNIT = 16;
/** Freed blocks are remembered, so that a later use of one can be named. */
const REMEMBERED_BLOCKS = 24;

/** `paired` is `mem_alloc_aligned`, which in the course only `mem_free_aligned` can undo; `aligned` is aligned `new`. */
export type Origin = 'plain' | 'aligned' | 'paired';

/** A class, so that snapshots share it: freeing a block replaces it. */
export class Block {
  constructor(
    /** From the start of the heap. */
    readonly offset: number,
    readonly size: number,
    readonly origin: Origin,
    readonly allocatedAt: Site,
    readonly freedAt: Site | null = null,
  ) {}

  get end(): number {
    return this.offset + this.size;
  }
}

export interface Placement {
  alignment: number;
  /** Leave freed blocks alone while there is room elsewhere. */
  quarantine: boolean;
  /** Start as near to the end of a page as the alignment allows. */
  atPageEnd: boolean;
}

/** First fit. The bookkeeping is here and not in guest memory, so no driver can corrupt it. */
export class Heap {
  /** `blocks` is in address order; `freed` holds those no longer live, oldest first. */
  state = { blocks: [] as Block[], freed: [] as Block[] };

  constructor(readonly start: Address) {}

  get live(): Block[] {
    return this.state.blocks.filter((block) => !block.freedAt);
  }

  get available(): number {
    return this.live.reduce((free, block) => free - alignUp(block.size, UNIT) - UNIT, HEAP_SIZE - UNIT);
  }

  addressOf(block: Block): Address {
    return this.start + block.offset;
  }

  /** The index of the last block that starts at or before `offset`, or -1. */
  indexBefore(offset: number): number {
    const { blocks } = this.state;
    let low = 0;
    let high = blocks.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (blocks[middle].offset <= offset) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The block, live or freed, that contains the address. */
  blockAt(address: Address): Block | null {
    const offset = address - this.start;
    const block = this.state.blocks[this.indexBefore(offset)];
    return block && (offset < block.end || offset === block.offset) ? block : null;
  }

  allocate(size: number, placement: Placement, origin: Origin, site: Site): Block | null {
    let offset = this.findRoom(size, placement);
    if (offset < 0) offset = this.findRoom(size, { ...placement, quarantine: false, atPageEnd: false });
    if (offset < 0) return null;
    const block = new Block(offset, size, origin, site);
    const covered = this.state.freed.filter((old) => old.offset < block.end + UNIT && block.offset < old.end + UNIT);
    for (const old of covered) this.forget(old);
    this.state.blocks.splice(this.indexBefore(offset) + 1, 0, block);
    return block;
  }

  free(block: Block, site: Site): void {
    const freed = new Block(block.offset, block.size, block.origin, block.allocatedAt, site);
    this.state.blocks[this.indexBefore(block.offset)] = freed;
    if (this.state.freed.push(freed) > REMEMBERED_BLOCKS) this.forget(this.state.freed[0]);
  }

  private forget(block: Block): void {
    this.state.blocks.splice(this.indexBefore(block.offset), 1);
    this.state.freed.splice(this.state.freed.indexOf(block), 1);
  }

  private findRoom(size: number, { alignment, quarantine, atPageEnd }: Placement): number {
    const step = Math.max(alignment, UNIT);
    const firstFrom = (from: number): number =>
      atPageEnd && step < size && step < PAGE_SIZE
        ? alignUp(from + UNIT + step, PAGE_SIZE) - step
        : alignUp(this.start + from + UNIT, step) - this.start;
    let offset = firstFrom(0);
    for (const block of this.state.blocks) {
      if (block.freedAt && !quarantine) continue;
      if (offset + size + UNIT <= block.offset) break;
      offset = Math.max(offset, firstFrom(alignUp(block.end, UNIT)));
    }
    return offset + size <= HEAP_SIZE ? offset : -1;
  }
}
