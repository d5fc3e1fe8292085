import type { Happening } from '../common/events';
import type { Platform } from '../common/program';

export const IRQ_COUNT = 24;
export const NO_IRQ = -1;

/** The APIC. All the `ce` devices are in one priority class, so each request waits for the previous EOI. */
export class InterruptController {
  /** One bit per IRQ. `latched` remembers rising edges until they are delivered. */
  state = { high: 0, latched: 0, unmasked: 0, inService: NO_IRQ };

  constructor(
    readonly trigger: Platform['trigger'],
    private readonly emit: (what: Happening) => void,
  ) {}

  isHigh(irq: number): boolean {
    return (this.state.high & (1 << irq)) !== 0;
  }

  setLine(irq: number, high: boolean): void {
    if (high === this.isHigh(irq)) return;
    this.state.high ^= 1 << irq;
    if (high) this.state.latched |= 1 << irq;
    this.emit({ kind: 'interrupt', action: high ? 'raise' : 'lower', irq });
  }

  unmask(irq: number): void {
    this.state.unmasked |= 1 << irq;
  }

  /** The request that the processor would take now, or NO_IRQ. */
  next(): number {
    const { high, latched, unmasked, inService } = this.state;
    if (inService !== NO_IRQ) return NO_IRQ;
    return 31 - Math.clz32((this.trigger === 'edge' ? latched : high) & unmasked);
  }

  /** A line that stays high after its edge was served can never interrupt again. */
  isStuck(irq: number): boolean {
    return this.trigger === 'edge' && this.isHigh(irq) && (this.state.latched & (1 << irq)) === 0 && this.state.inService !== irq;
  }

  accept(irq: number): void {
    this.state.latched &= ~(1 << irq);
    this.state.inService = irq;
    this.emit({ kind: 'interrupt', action: 'deliver', irq });
  }

  endOfInterrupt(): void {
    const irq = this.state.inService;
    if (irq === NO_IRQ) return;
    this.state.inService = NO_IRQ;
    this.emit({ kind: 'eoi', irq });
  }
}
