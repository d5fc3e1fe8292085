import { hex } from '../common/address';
import { RAM_SIZE } from '../machine/layout';
import type { Machine } from '../machine/machine';
import type { MemoryRow } from './views';

const ROW_BYTES = 16;

/** Rows start at multiples of 16, so none crosses a page. */
export function memoryRows(machine: Machine, space: 'virtual' | 'physical', address: bigint, count: number): MemoryRow[] {
  const { paging, memory, state } = machine;
  const first = address & -BigInt(ROW_BYTES);
  return Array.from({ length: count }, (_, index) => {
    const exact = first + BigInt(index * ROW_BYTES);
    const start = Number(exact);
    const physical = space === 'virtual' ? paging.physical(start, state.space) : start;
    if (physical < 0 || physical >= RAM_SIZE) {
      return { virtual: `0x${BigInt.asUintN(64, exact).toString(16)}`, physical: null, bytes: null };
    }
    // System code sees every frame at its own address too, which is all there is to say of one that no page maps.
    const virtual = space === 'virtual' ? start : (paging.mappingOf(physical)?.address ?? physical);
    return { virtual: hex(virtual), physical: hex(physical), bytes: [...memory.view(physical, ROW_BYTES)] };
  });
}
