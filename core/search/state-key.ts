import { createHash } from 'node:crypto';
import { type Address, PAGE_SIZE, pageOffset } from '../common/address';
import { RSP } from '../cpu/bus';
import { Site } from '../kernel/site';
import { UNMAPPED } from '../machine/paging';
import type { Simulation } from './simulation';

/** When and at which line something happened is kept only to word findings. */
function withoutHistory(_key: string, value: unknown): unknown {
  if (value instanceof Site) return value.process;
  return ArrayBuffer.isView(value) ? Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('latin1') : value;
}

/**
 * A digest of all that the rest of a run depends on: both modules' data, live heap blocks, live stacks, registers,
 * kernel, devices and model. Two runs with the same key and no choices left end in the same way.
 */
export function stateKey({ machine, kernel, checks }: Simulation): string {
  const hash = createHash('sha1');
  const addMemory = (start: Address, end: Address, space: number): void => {
    for (let address = start; address < end; address += PAGE_SIZE - pageOffset(address)) {
      const physical = machine.paging.physical(address, space);
      if (physical === UNMAPPED) return;
      hash.update(machine.memory.view(physical, Math.min(end - address, PAGE_SIZE - pageOffset(address))));
    }
  };
  for (const { address, size, writable } of [...kernel.code.io.image.segments, ...kernel.code.user.image.segments]) {
    if (writable) addMemory(address, address + size, 0);
  }
  const heaps = [kernel.allocator.io, kernel.allocator.user].map((heap) => {
    for (const block of heap.live) addMemory(heap.addressOf(block), heap.start + block.end, 0);
    return heap.state.blocks.map(({ offset, size, freedAt }) => `${offset}${freedAt ? '-' : '+'}${size}`).join();
  });
  const { systemStack, userStack } = machine.paging;
  const processes = kernel.processes.map(({ id, state, semaphore, wakeTick, space, context, rsp, calls }) => {
    const running = state === 'running';
    const top = running ? machine.cpu.get(RSP) : rsp;
    addMemory(top, top < 0 ? userStack.end : systemStack.end, space);
    if (calls.length > 0) addMemory(userStack.start, userStack.end, space);
    hash.update(running ? machine.cpu.save() : context);
    return [id, state, state === 'blocked' ? semaphore : state === 'sleeping' ? wakeTick - machine.state.ticks : 0];
  });
  const { stalled, interruptsHeld } = machine.state;
  const semaphores = kernel.semaphores.all.map(({ counter, queue }) => [counter, queue]);
  const hardware = [stalled, interruptsHeld, machine.interrupts.state, machine.devices.map((device) => device.state)];
  const software = [heaps, processes, semaphores, kernel.scheduler.state.ready, kernel.allocator.state, checks.model.state];
  return hash.update(JSON.stringify([hardware, software], withoutHistory)).digest('base64');
}
