import { type Address, joinAddress, PAGE_SIZE, pageOffset, pageStart } from '../../common/address';
import { type Bus, DENIED, WATCHED } from '../bus';

interface Page {
  frame: number;
  writable: boolean;
  system: boolean;
  code: boolean;
}

/** Memory whose pages are never physically adjacent, and ports that keep a log. */
export class TestBus implements Bus {
  readonly ram: Uint8Array;
  readonly accesses: { address: Address; size: number; write: boolean }[] = [];
  readonly ports: { port: number; size: number; value?: number }[] = [];
  readonly pages = new Map<Address, Page>();
  watching = true;
  onAccess = () => {};
  private frames = 0;

  constructor(pages = 16) {
    this.ram = new Uint8Array(2 * pages * PAGE_SIZE);
  }

  map(start: Address, length: number, { writable = true, system = false, code = false } = {}) {
    for (let page = pageStart(start); page < start + length; page += PAGE_SIZE) {
      this.pages.set(page, { frame: 2 * this.frames++ * PAGE_SIZE, writable, system, code });
    }
  }

  poke(start: Address, bytes: ArrayLike<number>) {
    for (let index = 0; index < bytes.length; index++) this.ram[this.physical(start + index)] = bytes[index];
  }

  peek(start: Address, length: number) {
    return Buffer.from(Array.from({ length }, (_, index) => this.ram[this.physical(start + index)]));
  }

  translate(address: Address, write: boolean, user: boolean) {
    const page = this.pages.get(pageStart(address));
    return !page || (write && !page.writable) || (user && page.system) ? DENIED : page.frame + (this.watching ? WATCHED : 0);
  }

  fetch(address: Address, user: boolean) {
    const page = this.pages.get(pageStart(address));
    return !page?.code || (user && page.system) ? DENIED : this.physical(address);
  }

  observe(physical: number, size: number, write: boolean, high: number, low: number) {
    const address = joinAddress(high, low);
    if (physical !== this.physical(address) || pageOffset(address) + size > PAGE_SIZE) throw new Error('Access misreported');
    this.accesses.push({ address, size, write });
    this.onAccess();
  }

  input(port: number, size: number) {
    this.ports.push({ port, size });
    return 0xfedcba98 % 2 ** (8 * size);
  }

  output(port: number, size: number, value: number) {
    this.ports.push({ port, size, value });
    this.onAccess();
  }

  private physical(address: Address) {
    return this.pages.get(pageStart(address))!.frame + pageOffset(address);
  }
}
