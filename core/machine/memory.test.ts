import { expect, it } from 'vitest';
import { Random } from '../common/random';
import { RAM_SIZE } from './layout';
import { PhysicalMemory } from './memory';

const SPAN = 6 * 4096;

it('restores any earlier snapshot exactly, in any order', () => {
  const random = new Random(7);
  const memory = new PhysicalMemory();
  const saved = [{ snapshot: memory.snapshot(), contents: Buffer.alloc(SPAN) }];
  for (let round = 0; round < 300; round++) {
    memory.write(random.below(SPAN - 5000), new Uint8Array(random.below(5000)).fill(round));
    if (random.below(3) === 0) saved.push({ snapshot: memory.snapshot(), contents: Buffer.from(memory.view(0, SPAN)) });
    if (random.below(3) > 0) continue;
    const { snapshot, contents } = random.pick(saved);
    memory.restore(snapshot);
    expect(contents.equals(memory.view(0, SPAN))).toBe(true);
  }
});

it('loses what is written past the end of RAM', () => {
  const memory = new PhysicalMemory();
  memory.write(RAM_SIZE - 2, Uint8Array.of(1, 2, 3, 4));
  memory.write(RAM_SIZE + 8, Uint8Array.of(5));
  expect([...memory.view(RAM_SIZE - 2, 16)]).toEqual([1, 2]);
});

it('hands released RAM to one later machine, all zeros', () => {
  const used = new PhysicalMemory();
  used.write(100, Uint8Array.of(1));
  used.snapshot();
  used.write(RAM_SIZE - 1, Uint8Array.of(2));
  used.release();
  const [next, another] = [new PhysicalMemory(), new PhysicalMemory()];
  expect([next.bytes === used.bytes, another.bytes === used.bytes]).toEqual([true, false]);
  expect(Buffer.alloc(RAM_SIZE).equals(next.bytes)).toBe(true);
});
