import type { Block } from '../kernel/heap';
import type { Watch } from './watch';

/** The live blocks of the I/O heap that were allocated after start-up, oldest first. */
export function blocksSinceBoot({ kernel }: Watch): Block[] {
  const { bootStep } = kernel.state;
  return kernel.allocator.io.live
    .filter((block) => bootStep >= 0 && block.allocatedAt.step > bootStep)
    .sort((left, right) => left.allocatedAt.step - right.allocatedAt.step);
}

/**
 * The blocks to blame if the heap is fuller than start-up left it, once `inUse` ones are set aside. A driver may keep a
 * pool for good, and may swap its blocks for new ones.
 */
export function leakedBlocks(watch: Watch, inUse: (block: Block) => boolean = () => false): Block[] {
  const { allocator, state } = watch.kernel;
  const kept = allocator.io.live.reduce((bytes, block) => bytes + (inUse(block) ? 0 : block.size), 0);
  return kept > state.bootHeapBytes ? blocksSinceBoot(watch).filter((block) => !inUse(block)) : [];
}
