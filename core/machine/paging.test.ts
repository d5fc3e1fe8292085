import { describe, expect, it } from 'vitest';
import type { Platform, Scenario } from '../common/program';
import { IO_BASE, USER_BASE } from './layout';
import { Paging, UNMAPPED } from './paging';

const platform: Platform = { era: 'v6', official: false, vectors: {}, trigger: 'edge' };

function image(base: number, dataSize = 9000) {
  return [
    { address: base, size: 100, writable: false, executable: true },
    { address: base + 4096, size: dataSize, writable: true, executable: false },
  ];
}

function paging(frames: Scenario['frames']) {
  return new Paging(image(IO_BASE), image(USER_BASE), platform, frames);
}

describe.each(['contiguous', 'alternate', 'swapped', 'scattered'] as const)('%s frames', (frames) => {
  const map = paging(frames);

  it('can be traced back to their page', () => {
    for (const [address, space] of [
      [IO_BASE + 5000, 0],
      [map.ioHeap.end - 1, 0],
      [USER_BASE + 12, 0],
      [-8, 5],
      [IO_BASE - 8, 47],
    ]) {
      expect(map.mappingOf(map.physical(address, space))).toMatchObject({ address, space });
    }
  });

  it('are adjacent only when contiguous', () => {
    const pages = Array.from({ length: 256 }, (_, page) => map.physical(map.ioHeap.start + 4096 * page, 0));
    const adjacent = pages.filter((frame, page) => pages[page + 1] === frame + 4096);
    expect(adjacent.length).toBe(frames === 'contiguous' ? 255 : 0);
  });
});

it('maps RAM at its own addresses, except for page 0', () => {
  expect([0, 4095, 4096, 0x200000, 2 ** 25].map((address) => paging('scattered').physical(address, 0))).toEqual([
    UNMAPPED,
    UNMAPPED,
    4096,
    0x200000,
    UNMAPPED,
  ]);
});

it('lets user level reach only its own mapped memory', () => {
  const map = paging('scattered');
  const may = (address: number, size: number, write = false) => map.userMayAccess(address, size, write);
  expect([may(USER_BASE, 20000), may(map.userHeap.end - 4, 4, true), may(-16, 16, true), may(0x200000, 0)]).not.toContain(false);
  expect([
    may(USER_BASE, 1, true),
    may(map.userHeap.end - 4, 5),
    may(-16, 17),
    may(0x200000, 1),
    may(IO_BASE, 1),
    may(USER_BASE, -1),
  ]).not.toContain(true);
});

it('refuses a program that RAM cannot hold', () => {
  expect(() => new Paging(image(IO_BASE, 2 ** 24), image(USER_BASE), platform, 'scattered')).toThrow(/does not fit/);
});
