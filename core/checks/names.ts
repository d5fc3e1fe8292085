import { text, type Text, verbatim } from '../common/text';
import type { Kernel } from '../kernel/kernel';

const LOCK_LIKE = /mutex|lock|sem|sync|ready|messages/i;

/** The global of the I/O module that holds a semaphore's id, such as `net.mutex`; null unless one stands out. */
export function semaphoreHolder({ code, machine }: Kernel, id: number): string | null {
  const names: string[] = [];
  for (const { address, size, writable } of code.io.image.segments) {
    for (let offset = 0; writable && offset < size && names.length < 64; offset += 4) {
      const name = machine.virtual.word(address + offset, 0) === id ? code.io.debug.nameOf(address + offset) : null;
      if (name) names.push(name);
    }
  }
  // A small id, as in v5, is also the value of many counters.
  const likely = names.length > 1 ? names.filter((name) => LOCK_LIKE.test(name)) : names;
  return likely.length === 1 ? likely[0] : null;
}

export function semaphoreName(kernel: Kernel, id: number): Text {
  const holder = semaphoreHolder(kernel, id);
  return holder ? verbatim(holder) : text(`semaphore ${id}`, `il semaforo ${id}`);
}
