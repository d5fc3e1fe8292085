import { type Address, joinAddress, PAGE_SIZE, pageOffset } from '../common/address';
import { wordAt } from '../common/bytes';
import type { PhysicalMemory } from './memory';
import { type Paging, UNMAPPED } from './paging';

const ZERO_PAGE = new Uint8Array(PAGE_SIZE);

/** Guest memory as the kernel and the checks see it: by virtual address, with no protection and no monitor watching. */
export class VirtualMemory {
  constructor(
    private readonly paging: Paging,
    private readonly memory: PhysicalMemory,
  ) {}

  /** A copy, or null if any of it is unmapped. */
  read(address: Address, length: number, space: number): Uint8Array | null {
    const bytes = Buffer.allocUnsafe(length);
    const mapped = this.eachPage(address, length, space, (physical, done, size) =>
      bytes.set(this.memory.view(physical, size), done),
    );
    return mapped ? bytes : null;
  }

  write(address: Address, data: Uint8Array, space: number): boolean {
    return this.eachPage(address, data.length, space, (physical, done, size) =>
      this.memory.write(physical, data.subarray(done, done + size)),
    );
  }

  clear(address: Address, length: number): void {
    this.eachPage(address, length, 0, (physical, _done, size) => this.memory.write(physical, ZERO_PAGE.subarray(0, size)));
  }

  byte(address: Address, space: number): number | null {
    const physical = this.paging.physical(address, space);
    return physical === UNMAPPED ? null : this.memory.bytes[physical];
  }

  word(address: Address, space: number): number | null {
    const bytes = this.read(address, 4, space);
    return bytes && wordAt(bytes, 0);
  }

  quad(address: Address, space: number): Address | null {
    if (pageOffset(address) > PAGE_SIZE - 8) {
      const bytes = this.read(address, 8, space);
      return bytes && joinAddress(wordAt(bytes, 4), wordAt(bytes, 0));
    }
    const physical = this.paging.physical(address, space);
    return physical === UNMAPPED ? null : joinAddress(this.memory.word(physical + 4), this.memory.word(physical));
  }

  /** Up to the terminator, `limit` bytes or the end of what is mapped; one character per byte. */
  string(address: Address, limit: number, space: number): string {
    let characters = '';
    while (characters.length < limit) {
      const physical = this.paging.physical(address + characters.length, space);
      if (physical === UNMAPPED || this.memory.bytes[physical] === 0) break;
      characters += String.fromCharCode(this.memory.bytes[physical]);
    }
    return characters;
  }

  private eachPage(
    address: Address,
    length: number,
    space: number,
    visit: (physical: number, done: number, size: number) => void,
  ): boolean {
    for (let done = 0; done < length;) {
      const physical = this.paging.physical(address + done, space);
      if (physical === UNMAPPED) return false;
      const size = Math.min(length - done, PAGE_SIZE - pageOffset(physical));
      visit(physical, done, size);
      done += size;
    }
    return true;
  }
}
