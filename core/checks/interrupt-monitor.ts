import type { Happening } from '../common/events';
import { text } from '../common/text';
import type { Site } from '../kernel/site';
import type { Draft } from './draft';
import type { Watch } from './watch';

/** With level triggering, this many deliveries in a row without an answer are a storm. */
const STORM = 8;

/**
 * Requests that the external process leaves unanswered. Some other process may still answer one, so on an
 * edge-triggered line this is reported only as the cause of something else that went wrong.
 */
export class InterruptMonitor {
  /** `ignored` lists the lines that were still high, from the same request, at their handler's `wfi`. */
  state = { answered: true, ignored: [] as { irq: number; site: Site; times: number }[] };

  constructor(private readonly watch: Watch) {}

  happened(what: Happening): void {
    const { state, watch } = this;
    const { interrupts } = watch.machine;
    if (what.kind === 'interrupt' && what.action === 'deliver') {
      state.answered = !interrupts.isHigh(what.irq);
    } else if (what.kind === 'interrupt' && what.action === 'lower') {
      if (what.irq === interrupts.state.inService) state.answered = true;
      if (state.ignored.length > 0) state.ignored = state.ignored.filter(({ irq }) => irq !== what.irq);
    } else if (what.kind === 'eoi' && !state.answered) {
      this.noteIgnored(what.irq);
    }
  }

  /** The finding for a line that can never interrupt again, if there is one. */
  stuckLine(): Draft | null {
    const stuck = this.state.ignored.find(({ irq }) => this.watch.machine.interrupts.isStuck(irq));
    if (!stuck) return null;
    return this.watch.draft(
      'unacknowledged-interrupt',
      text(
        `The external process called wfi without answering the request on IRQ ${stuck.irq}, so the device never interrupts again.`,
        `Il processo esterno ha chiamato wfi senza rispondere alla richiesta su IRQ ${stuck.irq}, quindi la periferica non interrompe più.`,
      ),
      stuck.site,
    );
  }

  private noteIgnored(irq: number): void {
    const { state, watch } = this;
    const times = 1 + (state.ignored.find((line) => line.irq === irq)?.times ?? 0);
    state.ignored = [...state.ignored.filter((line) => line.irq !== irq), { irq, site: watch.here(), times }];
    if (times < STORM) return;
    watch.report(
      'unacknowledged-interrupt',
      text(
        `The external process keeps calling wfi without answering the request on IRQ ${irq}, so the interrupt repeats for ever.`,
        `Il processo esterno continua a chiamare wfi senza rispondere alla richiesta su IRQ ${irq}, quindi l'interruzione si ripete all'infinito.`,
      ),
    );
  }
}
