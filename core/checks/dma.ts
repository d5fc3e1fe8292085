import { hex, PAGE_SIZE, pageOffset } from '../common/address';
import type { FindingCode } from '../common/findings';
import { byteCount, text, type Text } from '../common/text';
import type { Block } from '../kernel/heap';
import { IO_BASE } from '../machine/layout';
import type { Related } from './draft';
import { historyOf } from './heap-monitor';
import type { Watch } from './watch';

export interface DmaProblem {
  code: FindingCode;
  message: Text;
  related: Related[];
}

/** The block of the I/O heap, live or freed, behind a physical address. */
export function blockBehind({ machine, kernel }: Watch, physical: number): Block | null {
  const offset = machine.paging.ioHeapOffset(physical);
  return offset < 0 ? null : kernel.allocator.io.blockAt(kernel.allocator.io.start + offset);
}

function whyNotABuffer(watch: Watch, physical: number): Text | null {
  const { paging } = watch.machine;
  const region = paging.mappingOf(physical)?.region;
  if (region === paging.ioHeap) {
    const block = blockBehind(watch, physical);
    if (!block) return text('is in heap memory that is not allocated', 'è in una parte di heap non allocata');
    return block.freedAt ? text('is in a block that has been freed', 'è in un blocco già liberato') : null;
  }
  if (region?.user) return text("is in the caller's memory, not the driver's", 'è nella memoria del chiamante, non del driver');
  if (region?.kind === 'stack')
    return text('is on a stack, which is reused once the call returns', 'è su una pila, che viene riusata al ritorno');
  if (region?.writable) return null;
  if (physical !== 0 && paging.regionAt(IO_BASE + physical)) {
    return text(
      'is the low half of a virtual address, not a physical one',
      'è la metà bassa di un indirizzo virtuale, non un indirizzo fisico',
    );
  }
  return text("is not the physical address of any buffer of the driver's", "non è l'indirizzo fisico di alcun buffer del driver");
}

/** Why a device must not be pointed at this physical address; null if it is in a buffer of the driver's own. */
export function dmaAddressProblem(watch: Watch, subject: Text, physical: number): DmaProblem | null {
  const reason = whyNotABuffer(watch, physical);
  if (!reason) return null;
  const block = blockBehind(watch, physical);
  return {
    code: 'bad-dma-address',
    message: text(
      `${subject.en} points at ${hex(physical)}, which ${reason.en}.`,
      `${subject.it} punta a ${hex(physical)}, che ${reason.it}.`,
    ),
    related: block ? historyOf(block) : [],
  };
}

/** A device goes on in physical memory, so each next page of the buffer must also be the next frame. */
export function dmaPageProblem(watch: Watch, subject: Text, physical: number, length: number): DmaProblem | null {
  const { paging } = watch.machine;
  const mapping = paging.mappingOf(physical);
  if (!mapping) return null;
  for (let done = PAGE_SIZE - pageOffset(physical); done < length; done += PAGE_SIZE) {
    if (paging.physical(mapping.address + done, mapping.space) === physical + done) continue;
    const block = blockBehind(watch, physical);
    return {
      code: 'dma-crosses-page',
      message: text(
        `${subject.en} covers ${byteCount(length)} from ${hex(physical)}, but after ${done} the buffer goes on in a page that is not the next frame.`,
        `${subject.it} copre ${length} byte da ${hex(physical)}, ma dopo ${done} il buffer prosegue in una pagina che non è il frame successivo.`,
      ),
      related: block ? historyOf(block) : [],
    };
  }
  return null;
}
