import { expect, it } from 'vitest';
import { Random } from '../common/random';
import { HEAP_SIZE, IO_BASE } from '../machine/layout';
import { Heap, type Placement } from './heap';
import { Site } from './site';

const site = new Site(null, 0, 1);
const plain: Placement = { alignment: 0, quarantine: false, atPageEnd: false };

it('gives aligned blocks that never overlap, and takes them all back', () => {
  const random = new Random(3);
  const heap = new Heap(IO_BASE + 4096);
  const empty = heap.available;
  for (let round = 0; round < 1500; round++) {
    const placement = { alignment: 2 ** random.below(14), quarantine: random.below(2) === 0, atPageEnd: random.below(2) === 0 };
    const block = heap.allocate(random.below(5000), placement, 'plain', site)!;
    expect(heap.addressOf(block) % Math.max(placement.alignment, 16)).toBe(0);
    expect(heap.blockAt(heap.addressOf(block))).toBe(block);
    const { blocks } = heap.state;
    expect(blocks.every((later, index) => index === 0 || blocks[index - 1].end + 16 <= later.offset)).toBe(true);
    if (heap.live.length > 20) heap.free(random.pick(heap.live), site);
  }
  for (const block of heap.live) heap.free(block, site);
  expect(heap.available).toBe(empty);
});

it('reuses a freed block at once, unless it is in quarantine and there is other room', () => {
  const heap = new Heap(IO_BASE);
  const first = heap.allocate(100, plain, 'plain', site)!;
  heap.free(first, site);
  const second = heap.allocate(100, { ...plain, quarantine: true }, 'plain', site)!;
  expect(second.offset).toBeGreaterThan(first.end);
  heap.free(second, site);
  expect(heap.allocate(HEAP_SIZE - 16, { ...plain, quarantine: true }, 'plain', site)?.offset).toBe(first.offset);
  expect(heap.allocate(1, plain, 'plain', site)).toBeNull();
});

it('puts a block across a page end only if its alignment allows that', () => {
  const crosses = (alignment: number) => {
    const block = new Heap(IO_BASE).allocate(1012, { ...plain, alignment, atPageEnd: true }, 'plain', site)!;
    return block.offset >> 12 !== (block.end - 1) >> 12;
  };
  expect([0, 512, 1024, 4096].map(crosses)).toEqual([true, true, false, false]);
});
