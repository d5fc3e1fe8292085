import { joinAddress } from '../common/address';
import { type Bus, DENIED, WATCHED } from './bus';
import { FaultSignal } from './fault';
import { carryOut, HIGH } from './registers';

export const PAGE_BYTES = 4096;
export const OFFSET_MASK = 0xfff;
const TLB_INDEX_BITS = 7;
/** 2^32 over the golden ratio, negated: it spreads neighbouring pages evenly. */
const TLB_HASH = 0x61c88647;
/** An entry is the low half of the page's address with the epoch, the high half, the frame, and a slot of padding. */
const TLB_WRITE_HALF = 4 << TLB_INDEX_BITS;

const splitBytes = new Int32Array(8);

function entryFor(high: number, low: number, write: boolean): number {
  return ((Math.imul((low >>> 12) ^ (high << 13), TLB_HASH) >>> (32 - TLB_INDEX_BITS)) << 2) + (write ? TLB_WRITE_HALF : 0);
}

/** The processor's view of virtual memory. Addresses and values come in 32-bit halves. */
export class Mmu {
  /** Change it only together with a `flush`. */
  user = false;
  readonly ram: Uint8Array;
  readonly view: DataView;
  private readonly tlb = new Int32Array(2 * TLB_WRITE_HALF);
  /** Kept in the offset bits of each tag, so that a flush need not touch the entries. */
  private epoch = 1;

  constructor(
    private readonly bus: Bus,
    private readonly regs: Int32Array,
  ) {
    this.ram = bus.ram;
    this.view = new DataView(bus.ram.buffer, bus.ram.byteOffset, bus.ram.byteLength);
  }

  flush(): void {
    if (++this.epoch > OFFSET_MASK) {
      this.tlb.fill(0);
      this.epoch = 1;
    }
  }

  /** Returns the low half, zero-extended, and leaves the high half in HIGH. */
  read(high: number, low: number, size: number): number {
    if ((low & OFFSET_MASK) + size > PAGE_BYTES) return this.readAcrossPages(high, low, size);
    const physical = this.locate(high, low, size, false);
    this.regs[HIGH] = size === 8 ? this.view.getInt32(physical + 4, true) : 0;
    if (size >= 4) return this.view.getInt32(physical, true);
    return size === 1 ? this.view.getUint8(physical) : this.view.getUint16(physical, true);
  }

  write(high: number, low: number, size: number, valueLow: number, valueHigh: number): void {
    if ((low & OFFSET_MASK) + size > PAGE_BYTES) {
      this.writeAcrossPages(high, low, size, valueLow, valueHigh);
      return;
    }
    const physical = this.locate(high, low, size, true);
    if (size >= 4) {
      this.view.setInt32(physical, valueLow, true);
      if (size === 8) this.view.setInt32(physical + 4, valueHigh, true);
    } else if (size === 1) {
      this.view.setUint8(physical, valueLow);
    } else {
      this.view.setUint16(physical, valueLow, true);
    }
  }

  /** Faults if the access would, without making it. `size` is at most a page. */
  probe(high: number, low: number, size: number, write: boolean): void {
    this.frame(high, low, write);
    if ((low & OFFSET_MASK) + size > PAGE_BYTES) {
      const nextPage = ((low | OFFSET_MASK) + 1) | 0;
      this.frame(nextPage === 0 ? (high + 1) | 0 : high, nextPage, write);
    }
  }

  /** The physical address of an access within one page. The caller must make it: the bus has been told of it. */
  locate(high: number, low: number, size: number, write: boolean): number {
    const frame = this.frame(high, low, write);
    const physical = (frame & ~OFFSET_MASK) | (low & OFFSET_MASK);
    if ((frame & WATCHED) !== 0) this.bus.observe(physical, size, write, high, low);
    return physical;
  }

  /** What `translate` last said of the page, or DENIED if that is not remembered. */
  cachedFrame(high: number, low: number, write: boolean): number {
    const tlb = this.tlb;
    const entry = entryFor(high, low, write);
    return tlb[entry] === ((low & ~OFFSET_MASK) | this.epoch) && tlb[entry + 1] === high ? tlb[entry + 2] : DENIED;
  }

  private frame(high: number, low: number, write: boolean): number {
    const frame = this.cachedFrame(high, low, write);
    return frame === DENIED ? this.refill(high, low, write) : frame;
  }

  private refill(high: number, low: number, write: boolean): number {
    const entry = entryFor(high, low, write);
    const address = joinAddress(high, low);
    const frame = this.bus.translate(address, write, this.user);
    if (frame === DENIED) throw new FaultSignal({ kind: 'page', address, access: write ? 'write' : 'read' });
    this.tlb[entry] = (low & ~OFFSET_MASK) | this.epoch;
    this.tlb[entry + 1] = high;
    this.tlb[entry + 2] = frame;
    return this.tlb[entry + 2];
  }

  /** The physical address of each byte of an access that crosses a page boundary goes into `splitBytes`. */
  private locateAcrossPages(high: number, low: number, size: number, write: boolean): void {
    this.probe(high, low, size, write);
    const head = PAGE_BYTES - (low & OFFSET_MASK);
    const nextPage = (low + head) | 0;
    const first = this.locate(high, low, head, write);
    const second = this.locate((high + carryOut(nextPage, low)) | 0, nextPage, size - head, write);
    for (let index = 0; index < size; index++) splitBytes[index] = index < head ? first + index : second + index - head;
  }

  private readAcrossPages(high: number, low: number, size: number): number {
    this.locateAcrossPages(high, low, size, false);
    let valueLow = 0;
    let valueHigh = 0;
    for (let index = 0; index < size; index++) {
      const bits = this.ram[splitBytes[index]] << ((index & 3) * 8);
      if (index < 4) valueLow |= bits;
      else valueHigh |= bits;
    }
    this.regs[HIGH] = valueHigh;
    return valueLow;
  }

  private writeAcrossPages(high: number, low: number, size: number, valueLow: number, valueHigh: number): void {
    this.locateAcrossPages(high, low, size, true);
    for (let index = 0; index < size; index++) {
      this.ram[splitBytes[index]] = (index < 4 ? valueLow : valueHigh) >> ((index & 3) * 8);
    }
  }
}
