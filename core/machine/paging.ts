import { type Address, alignUp, PAGE_SIZE, pageOffset, pageStart } from '../common/address';
import { InputError } from '../common/errors';
import type { Platform, Scenario } from '../common/program';
import { text } from '../common/text';
import {
  FRAME_COUNT,
  HEAP_SIZE,
  KERNEL_END,
  RAM_SIZE,
  SPACE_COUNT,
  SYSTEM_STACK_SIZE,
  SYSTEM_STACK_TOP,
  USER_STACK_SIZE,
} from './layout';

export const UNMAPPED = -1;
const FIRST_FRAME = KERNEL_END / PAGE_SIZE;
const MAX_IMAGE_PAGES = 1400;
const V5_USER_STACK_TOP: Address = -(2 ** 39);

export interface Segment {
  address: Address;
  size: number;
  writable: boolean;
  executable: boolean;
}

export interface Region {
  kind: 'image' | 'heap' | 'stack';
  user: boolean;
  writable: boolean;
  executable: boolean;
  start: Address;
  end: Address;
  /** Index of its first page in the frame table. A stack has one run of pages for each address space. */
  firstPage: number;
}

/** Where a physical address is mapped. `space` matters for stacks only. */
export interface Mapping {
  region: Region;
  address: Address;
  space: number;
}

function frameOfPage(page: number, frames: Scenario['frames']): number {
  if (frames === 'contiguous') return FIRST_FRAME + page;
  if (frames === 'alternate') return FIRST_FRAME + 2 * page;
  if (frames === 'swapped') return FIRST_FRAME + (page ^ 1);
  return FRAME_COUNT - 2 - 2 * page;
}

/** Address translation. Mappings never change during a run, so there is nothing here to snapshot. */
export class Paging {
  readonly ioHeap: Region;
  readonly userHeap: Region;
  readonly systemStack: Region;
  readonly userStack: Region;
  private readonly regions: Region[] = [];
  private readonly frames: number[] = [];
  /** One more than the index in `frames`, so that 0 means unused. */
  private readonly pages = new Uint16Array(FRAME_COUNT);

  constructor(
    io: readonly Segment[],
    user: readonly Segment[],
    platform: Platform,
    private readonly order: Scenario['frames'],
  ) {
    if ([...io, ...user].reduce((pages, segment) => pages + segment.size / PAGE_SIZE + 2, 0) > MAX_IMAGE_PAGES) {
      throw new InputError(text('The program does not fit in the 32 MiB of RAM.', 'Il programma non entra nei 32 MiB di RAM.'));
    }
    // The course's skeletons hand unaligned globals to the device, which is not the student's doing.
    const keepsImageWhole = platform.official && (order === 'scattered' || order === 'page-ends');
    this.ioHeap = this.addModule(io, false, keepsImageWhole ? 'contiguous' : order);
    this.userHeap = this.addModule(user, true, order);
    this.systemStack = this.addStack(false, SYSTEM_STACK_TOP, SYSTEM_STACK_SIZE);
    this.userStack = this.addStack(true, platform.era === 'v5' ? V5_USER_STACK_TOP : 0, USER_STACK_SIZE);
  }

  regionAt(address: Address): Region | null {
    for (const region of this.regions) if (address >= region.start && address < region.end) return region;
    return null;
  }

  /** RAM is also mapped at its own addresses, except for page 0, so that a null pointer faults. */
  physical(address: Address, space: number): number {
    if (address >= PAGE_SIZE && address < RAM_SIZE) return address;
    const region = this.regionAt(address);
    return region ? this.physicalIn(region, address, space) : UNMAPPED;
  }

  physicalIn(region: Region, address: Address, space: number): number {
    const offset = address - region.start + (region.kind === 'stack' ? space * (region.end - region.start) : 0);
    return this.frames[region.firstPage + (offset >>> 12)] * PAGE_SIZE + (offset & (PAGE_SIZE - 1));
  }

  mappingOf(physical: number): Mapping | null {
    const page = (this.pages[Math.floor(physical / PAGE_SIZE)] ?? 0) - 1;
    const region = this.regions.findLast((candidate) => candidate.firstPage <= page);
    if (!region) return null;
    const offset = (page - region.firstPage) * PAGE_SIZE + pageOffset(physical);
    const size = region.end - region.start;
    return { region, address: region.start + (offset % size), space: Math.floor(offset / size) };
  }

  /** False for the kernel's own memory and for frames that nobody was given. */
  isMapped(physical: number): boolean {
    return this.pages[physical >>> 12] > 0;
  }

  /** The offset into the I/O heap of a physical address, or -1. It runs at every watched access. */
  ioHeapOffset(physical: number): number {
    const page = this.pages[physical >>> 12] - 1 - this.ioHeap.firstPage;
    return page >= 0 && page < HEAP_SIZE / PAGE_SIZE ? page * PAGE_SIZE + (physical & (PAGE_SIZE - 1)) : -1;
  }

  /** Whether user-level code could itself read, or write, the whole range. A negative size is a huge one. */
  userMayAccess(address: Address, size: number, write: boolean): boolean {
    if (size < 0) return false;
    for (let next = address; next < address + size;) {
      const region = this.regionAt(next);
      if (!region?.user || (write && !region.writable)) return false;
      next = region.end;
    }
    return true;
  }

  private addModule(segments: readonly Segment[], user: boolean, order: Scenario['frames']): Region {
    let top = -Infinity;
    for (const { address, size, writable, executable } of segments) {
      const end = alignUp(address + size, PAGE_SIZE);
      this.add({ kind: 'image', user, writable, executable, start: pageStart(address), end }, 1, order);
      top = Math.max(top, end);
    }
    return this.add({ kind: 'heap', user, writable: true, executable: false, start: top, end: top + HEAP_SIZE }, 1, this.order);
  }

  private addStack(user: boolean, end: Address, size: number): Region {
    return this.add({ kind: 'stack', user, writable: true, executable: false, start: end - size, end }, SPACE_COUNT, this.order);
  }

  private add(shape: Omit<Region, 'firstPage'>, copies: number, order: Scenario['frames']): Region {
    const region = { ...shape, firstPage: this.frames.length };
    for (let count = (copies * (shape.end - shape.start)) / PAGE_SIZE; count > 0; count--) {
      const frame = frameOfPage(this.frames.length, order);
      this.pages[frame] = this.frames.push(frame);
    }
    this.regions.push(region);
    return region;
  }
}
