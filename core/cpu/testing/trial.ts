export type Size = 1 | 2 | 4 | 8;

/** The memory that a trial may use. It straddles both a page boundary and the 4 GiB line. */
export const WINDOW = 2 ** 32 - 128;
export const WINDOW_SIZE = 256;

const NUMBERED = ['r8', 'r9', 'r10', 'r11', 'r12', 'r13', 'r14', 'r15'];
const WORDS = ['ax', 'cx', 'dx', 'bx', 'sp', 'bp', 'si', 'di'];
export const REGISTER_NAMES = {
  1: ['al', 'cl', 'dl', 'bl', 'spl', 'bpl', 'sil', 'dil', ...NUMBERED.map((name) => `${name}b`)],
  2: [...WORDS, ...NUMBERED.map((name) => `${name}w`)],
  4: [...WORDS.map((name) => `e${name}`), ...NUMBERED.map((name) => `${name}d`)],
  8: [...WORDS.map((name) => `r${name}`), ...NUMBERED],
};
const LEGACY_BYTES = ['al', 'cl', 'dl', 'bl', 'ah', 'ch', 'dh', 'bh'];
const POINTER_SIZES = { 1: 'byte', 2: 'word', 4: 'dword', 8: 'qword' };
/** The status flags and DF. */
export const COMPARED_FLAGS = 0xcd5;

/** A random starting state, which a template bends to suit the instruction that it writes in Intel syntax. */
export class Trial {
  readonly regs = new BigUint64Array(16);
  readonly memory = new BigUint64Array(WINDOW_SIZE / 8);
  flags: number;
  /** Flags that the architecture leaves undefined after the instruction. */
  undefinedFlags = 0;
  /** Keeps to the registers that can be encoded together with ah, ch, dh and bh. */
  legacy: boolean;
  private readonly pinned = new Set<number>();

  constructor(private seed: number) {
    for (const words of [this.regs, this.memory]) words.forEach((_, index) => (words[index] = this.value()));
    this.flags = this.below(0x1000) & COMPARED_FLAGS;
    this.legacy = this.below(3) === 0;
  }

  below(limit: number) {
    this.seed = (this.seed + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.seed ^ (this.seed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit;
  }

  pick<const Item>(...items: Item[]) {
    return items[this.below(items.length)];
  }

  size(smallest: Size = 1) {
    return this.pick(...([1, 2, 4, 8] as const).filter((size) => size >= smallest));
  }

  /** Favours the values at which carries and signs change. */
  value() {
    const any = (BigInt(this.below(2 ** 32)) << 32n) | BigInt(this.below(2 ** 32));
    const near = BigInt(this.below(3) - 1);
    const edge = (1n << this.pick(7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n)) + near;
    return BigInt.asUintN(64, this.pick(any, any, any >> BigInt(this.below(64)), near, edge, -edge));
  }

  /** Sets a register, and keeps later memory operands from using it. */
  pin(register: number, value: number | bigint = this.regs[register]) {
    this.regs[register] = BigInt(value);
    this.pinned.add(register);
  }

  /** An address with at least 64 bytes of the window on each side, often right at the page boundary. */
  address() {
    return this.pick(WINDOW + 64 + this.below(128), WINDOW + 120 + this.below(10));
  }

  reg(size: Size) {
    return (size === 1 && this.legacy ? LEGACY_BYTES : REGISTER_NAMES[size])[this.below(this.legacy ? 8 : 16)];
  }

  imm(size: Size) {
    return BigInt.asIntN(this.pick(8, Math.min(32, size * 8)), this.value());
  }

  mem(size: Size) {
    return `${POINTER_SIZES[size]} ptr [${this.addressForm()}]`;
  }

  rm(size: Size) {
    return this.below(2) === 0 ? this.reg(size) : this.mem(size);
  }

  /** Any operands that a two-operand instruction such as `add` takes. */
  pair(size: Size) {
    if (this.below(3) === 0) return `${this.reg(size)}, ${this.rm(size)}`;
    return `${this.rm(size)}, ${this.pick(this.reg(size), this.imm(size))}`;
  }

  private addressForm() {
    const address = this.address();
    const form = this.pick('base', 'base', 'index', 'index', 'rip', 'narrow');
    if (form === 'rip') return `rip + window + ${address - WINDOW}`;
    const displacement = this.pick(0n, this.imm(4));
    const names = REGISTER_NAMES[form === 'narrow' && address < 2 ** 32 - 40 ? 4 : 8];
    const base = this.freeRegister(-1);
    this.pin(base, BigInt(address) - displacement + (names === REGISTER_NAMES[4] ? this.value() << 32n : 0n));
    if (form === 'base') return `${names[base]} + ${displacement}`;
    const index = this.freeRegister(4);
    const scale = this.pick(1n, 2n, 4n, 8n);
    this.pin(index);
    this.regs[base] -= this.regs[index] * scale;
    return `${names[base]} + ${names[index]} * ${scale} + ${displacement}`;
  }

  private freeRegister(except: number) {
    const all = Array.from({ length: this.legacy ? 8 : 16 }, (_, register) => register);
    return this.pick(...all.filter((register) => register !== except && !this.pinned.has(register)));
  }
}
