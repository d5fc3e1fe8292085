import type { Address } from '../common/address';
import { type Bus, DENIED } from './bus';
import { decode, type Decoded } from './decode';
import { FaultSignal } from './fault';
import { MAX_INSTRUCTION_BYTES } from './iced';
import type { Operation } from './operation';
import type { Shortcut } from './shortcut';

const MAX_SHARED_INSTRUCTIONS = 50_000;
const MAX_VARIANTS = 8;
const RECENT_SITES = 1024;

/**
 * Decoded instructions of every processor in this thread, by address. Different programs put different bytes at
 * one address, so an entry is used only after comparing its bytes.
 */
const shared = new Map<Address, Decoded[]>();
let sharedCount = 0;

function share(address: Address, decoded: Decoded): void {
  if (++sharedCount > MAX_SHARED_INSTRUCTIONS) {
    shared.clear();
    sharedCount = 1;
  }
  shared.set(address, [decoded, ...(shared.get(address) ?? []).slice(0, MAX_VARIANTS - 1)]);
}

/** Lets a debugger see chosen instructions, at no cost to the others. */
export interface Probe {
  /** Asked once for each address. */
  wants(address: Address): boolean;
  /** Called just before the instruction at `rip` runs. */
  visit(): void;
}

function probed({ operation, ...decoded }: Decoded, probe: Probe): Decoded {
  const visitFirst: Operation = (cpu) => {
    probe.visit();
    return operation(cpu);
  };
  return { ...decoded, operation: visitFirst, shortcut: null };
}

/** An instruction of one program, linked to those that have followed it. */
export class Site {
  next: Site | null = null;
  branch: Site | null = null;

  constructor(
    readonly operation: Operation,
    readonly shortcut: Shortcut | null,
    readonly address: Address,
    readonly end: Address,
    readonly target: Address,
  ) {}
}

/** The code that one processor has run at one privilege level. */
export class CodeCache {
  private readonly sites = new Map<Address, Site>();
  /** In front of the map, whose keys are too large to be looked up without allocating. */
  private readonly recent = new Array<Site | null>(RECENT_SITES).fill(null);

  constructor(
    private readonly bus: Bus,
    private readonly user: boolean,
    private readonly probe: Probe | null,
  ) {}

  /** Faults if the instruction cannot be fetched. */
  find(address: Address): Site {
    return this.findRecent(address) ?? this.lookUp(address);
  }

  findRecent(address: Address): Site | null {
    const recent = this.recent[address & (RECENT_SITES - 1)];
    return recent !== null && recent.address === address ? recent : null;
  }

  private lookUp(address: Address): Site {
    const site = this.sites.get(address) ?? this.add(address);
    this.recent[address & (RECENT_SITES - 1)] = site;
    return site;
  }

  private add(address: Address): Site {
    const plain = shared.get(address)?.find(({ bytes }) => this.holds(address, bytes)) ?? this.decode(address);
    const decoded = this.probe?.wants(address) ? probed(plain, this.probe) : plain;
    const site = new Site(decoded.operation, decoded.shortcut, address, address + decoded.bytes.length, decoded.target);
    this.sites.set(address, site);
    return site;
  }

  private holds(address: Address, bytes: Uint8Array): boolean {
    for (let offset = 0; offset < bytes.length; offset++) {
      const physical = this.bus.fetch(address + offset, this.user);
      if (physical === DENIED || this.bus.ram[physical] !== bytes[offset]) return false;
    }
    return true;
  }

  private decode(address: Address): Decoded {
    const bytes = new Uint8Array(MAX_INSTRUCTION_BYTES);
    let length = 0;
    for (; length < bytes.length; length++) {
      const physical = this.bus.fetch(address + length, this.user);
      if (physical === DENIED) break;
      bytes[length] = this.bus.ram[physical];
    }
    const decoded = length === 0 ? null : decode(bytes.slice(0, length), address);
    if (!decoded) throw new FaultSignal({ kind: 'page', address: address + length, access: 'fetch' });
    share(address, decoded);
    return decoded;
  }
}
