import { type Address, hex } from '../common/address';
import { byteCount, text, type Text } from '../common/text';
import type { Block, Heap } from '../kernel/heap';
import type { Related } from './draft';
import type { Watch } from './watch';

/** Where the block was allocated and, if it was, freed. */
export function historyOf(block: Block): Related[] {
  const allocated = {
    message: text('The block was allocated here.', 'Il blocco è stato allocato qui.'),
    site: block.allocatedAt,
  };
  return block.freedAt
    ? [{ message: text('It was freed here.', 'È stato liberato qui.'), site: block.freedAt }, allocated]
    : [allocated];
}

/** The I/O heap: every access must fall inside a live block, and every block is freed once. */
export class HeapMonitor {
  private readonly heap: Heap;

  constructor(private readonly watch: Watch) {
    this.heap = watch.kernel.allocator.io;
  }

  accessed(offset: number, size: number, write: boolean): void {
    const index = this.heap.indexBefore(offset);
    const before: Block | undefined = index < 0 ? undefined : this.heap.state.blocks[index];
    if (before !== undefined && before.freedAt === null && offset + size <= before.offset + before.size) return;
    if (this.watch.state.failed) return;
    const verb = write ? text('wrote', 'ha scritto') : text('read', 'ha letto');
    if (before?.freedAt && offset < before.end) return this.reportUseAfterFree(before, offset, verb);
    const after: Block | undefined = this.heap.state.blocks[index + 1];
    const block = !before || (after && after.offset - offset < offset - before.end) ? after : before;
    this.reportOverflow(block, block === before ? Math.max(offset, before?.end ?? 0) : offset, verb);
  }

  reportBadFree(address: Address, block: Block | null): void {
    this.watch.report('double-free', this.badFreeMessage(address, block), this.watch.here(), {
      related: block ? historyOf(block) : [],
    });
  }

  private badFreeMessage(address: Address, block: Block | null): Text {
    const shown = hex(address);
    if (block?.freedAt) {
      return text(`The block at ${shown} was freed a second time.`, `Il blocco a ${shown} è stato liberato una seconda volta.`);
    }
    if (block && this.watch.kernel.allocator.current.addressOf(block) !== address) {
      return text(
        `${shown} was freed, but it points inside a block and not at its start.`,
        `È stato liberato ${shown}, che punta dentro un blocco e non al suo inizio.`,
      );
    }
    if (block?.origin === 'paired') {
      return text(
        `The block at ${shown} came from mem_alloc_aligned, and in the course's library only mem_free_aligned can free it.`,
        `Il blocco a ${shown} viene da mem_alloc_aligned, e nella libreria del corso solo mem_free_aligned può liberarlo.`,
      );
    }
    if (block) {
      return text(
        `mem_free_aligned was given ${shown}, which did not come from mem_alloc_aligned.`,
        `mem_free_aligned ha ricevuto ${shown}, che non viene da mem_alloc_aligned.`,
      );
    }
    if (address > 0 && address < 2 ** 32 && this.watch.machine.paging.ioHeapOffset(address) >= 0) {
      return text(
        `${shown} was freed, but that is a buffer's physical address; the heap knows only virtual ones.`,
        `È stato liberato ${shown}, ma è l'indirizzo fisico di un buffer; lo heap conosce solo quelli virtuali.`,
      );
    }
    return text(
      `${shown} was freed, but no allocation returned it.`,
      `È stato liberato ${shown}, che nessuna allocazione ha restituito.`,
    );
  }

  private reportUseAfterFree(block: Block, offset: number, verb: Text): void {
    const byte = offset - block.offset;
    const address = hex(this.heap.addressOf(block));
    this.watch.report(
      'use-after-free',
      text(
        `The driver ${verb.en} byte ${byte} of the block at ${address} after freeing it.`,
        `Il driver ${verb.it} il byte ${byte} del blocco a ${address} dopo averlo liberato.`,
      ),
      this.watch.here(),
      { related: historyOf(block) },
    );
  }

  private reportOverflow(block: Block | undefined, offset: number, verb: Text): void {
    const address = hex(this.heap.start + offset);
    const message = block
      ? text(
          `The driver ${verb.en} byte ${offset - block.offset} of a block that has only ${byteCount(block.size)}.`,
          `Il driver ${verb.it} il byte ${offset - block.offset} di un blocco che ha solo ${block.size} byte.`,
        )
      : text(
          `The driver ${verb.en} ${address}, in heap memory that is not allocated.`,
          `Il driver ${verb.it} ${address}, in heap non allocato.`,
        );
    this.watch.report('heap-overflow', message, this.watch.here(), { related: block ? historyOf(block) : [] });
  }
}
