import { type Address, pageOffset } from '../common/address';
import { HEAP_SIZE } from '../machine/layout';
import { Heap } from './heap';
import type { Kernel } from './kernel';
import type { Process } from './process';

/** The heap calls of both modules, and the failures that scenarios ask for. */
export class Allocator {
  /** Allocation number `failIn` from now fails, and then every `failEvery`-th. 0 is never. */
  state = { failIn: 0, failEvery: 0, alignedOnly: false };
  readonly io: Heap;
  readonly user: Heap;

  constructor(private readonly kernel: Kernel) {
    this.io = new Heap(kernel.machine.paging.ioHeap.start);
    this.user = new Heap(kernel.machine.paging.userHeap.start);
  }

  /** The heap of the module whose code is running. */
  get current(): Heap {
    return this.kernel.machine.cpu.rip < 0 ? this.user : this.io;
  }

  allocate(process: Process, size: number, alignment: number, paired: boolean): Address {
    const { kernel } = this;
    const heap = this.current;
    const possible = size >= 0 && size <= HEAP_SIZE && alignment >= 0 && alignment <= HEAP_SIZE;
    const placement = {
      alignment,
      quarantine: kernel.scenario.pace !== 'official',
      atPageEnd: heap === this.io && this.wantsPageEnd(process, size),
    };
    const granted = possible && !(heap === this.io && this.failsNow(alignment));
    const block = granted
      ? heap.allocate(size, placement, paired ? 'paired' : alignment > 0 ? 'aligned' : 'plain', kernel.here())
      : null;
    const address = block ? heap.addressOf(block) : 0;
    if (block) kernel.machine.virtual.clear(address, size);
    kernel.emit({ kind: 'alloc', address, size, alignment });
    return address;
  }

  /** Given code frees with `mem_free_aligned`, so that also takes a block from aligned `new`, the later eras' spelling. */
  free(address: Address, alignedFree: boolean): void {
    if (address === 0) return;
    const { kernel } = this;
    const heap = this.current;
    const block = heap.blockAt(address);
    if (!block || block.freedAt || heap.addressOf(block) !== address || block.origin === (alignedFree ? 'plain' : 'paired')) {
      kernel.report({ kind: 'bad-free', address, block });
      return;
    }
    // Announced first, so that the checks still find the block live.
    kernel.emit({ kind: 'free', address, size: block.size });
    heap.free(block, kernel.here());
  }

  private failsNow(alignment: number): boolean {
    const { state } = this;
    if (state.failIn === 0 || (state.alignedOnly && alignment === 0) || --state.failIn > 0) return false;
    state.failIn = state.failEvery;
    return true;
  }

  /** A driver may look at a block, find that it crosses a page and ask again: the second one must be usable. */
  private wantsPageEnd(process: Process, size: number): boolean {
    const { kernel } = this;
    if (kernel.scenario.frames !== 'page-ends' || kernel.state.bootStep < 0) return false;
    const since = process.calls[0]?.site.step ?? kernel.state.interruptStep;
    return !this.io.state.blocks.some(
      (block) =>
        block.size === size &&
        block.allocatedAt.process === process.id &&
        block.allocatedAt.step >= since &&
        pageOffset(block.offset) > pageOffset(block.end - 1),
    );
  }
}
