import { byteCount, text, type Text } from '../../common/text';
import type { Site } from '../../kernel/site';
import { blockBehind } from '../dma';
import type { Blame } from '../draft';
import { leakedBlocks } from '../leaks';
import { semaphoreName } from '../names';
import type { PendingCall } from './contract';
import type { Inbox } from './inbox';
import type { Slots } from './slots';

export interface OmissionsState {
  /** Where the driver first fell behind in giving slots back, if it has not caught up since. */
  behind: { site: Site; blame: Blame | undefined } | null;
  /** The slots that a finding says the card should have. */
  withheld: number;
}

/** What should have happened and did not: a slot given back, a reader woken, a buffer freed. */
export class Omissions {
  state: OmissionsState = { behind: null, withheld: 0 };

  constructor(
    private readonly inbox: Inbox,
    private readonly slots: Slots,
  ) {}

  started(): void {
    const { card, watch, state } = this.inbox;
    const { tailMovedAt } = this.slots.state;
    const capacity = card.slots - 1;
    this.slots.reportUnready();
    if (state.offered >= capacity || watch.state.failed) return;
    this.state.withheld = capacity - state.offered;
    watch.report(
      'ring-mismatch',
      text(
        `Start-up leaves the card ${state.offered} empty slots (TAIL = ${card.state.tail}), when it can have ${capacity}.`,
        `L'inizializzazione lascia alla scheda ${state.offered} posizioni vuote (TAIL = ${card.state.tail}), mentre può averne ${capacity}.`,
      ),
      tailMovedAt ?? watch.here(),
      {
        blame: tailMovedAt ? undefined : { kind: 'hole', file: 'io/io.cpp', index: -1 },
        hint: text(
          'The card has nowhere to put a message until it is given buffers. Which TAIL gives it the most?',
          'Finché non riceve dei buffer, la scheda non sa dove mettere i messaggi. Quale TAIL gliene dà di più?',
        ),
      },
    );
  }

  returned({ since, process }: PendingCall): void {
    const { watch, contract } = this.inbox;
    if (contract.slotIsDue !== 'on-arrival') this.noteIfBehind(since, { kind: 'return', process, step: watch.machine.step });
  }

  handled(): void {
    const { watch, contract } = this.inbox;
    this.slots.reportUnready();
    if (contract.slotIsDue === 'on-arrival') this.noteIfBehind(watch.kernel.state.interruptStep, undefined);
  }

  settled(): void {
    const { watch, state } = this.inbox;
    this.slots.reportUnready();
    if (watch.state.failed || state.undefinedBehaviour) return;
    // A lock that nobody releases is for the hang monitor to explain.
    const blocked = watch.kernel.processes.filter((process) => process.state === 'blocked');
    if (blocked.some(({ role }) => role === 'external')) return;
    // A handler that skips slots leaves readers asleep too, but the slots are the cause.
    if (this.inbox.contract.slotIsDue === 'on-arrival' && !state.allocationFailed) this.reportIfStarved();
    for (const call of state.calls) this.reportIfOverslept(call);
    if (state.calls.some((call) => this.inbox.contract.readyFor(this.inbox, call))) return;
    if (!state.allocationFailed) this.reportIfStarved();
    this.reportLeak();
  }

  private owed(due: number): number {
    const { card, state } = this.inbox;
    return due + card.slots - 1 - state.offered;
  }

  /** The line to blame is the write to TAIL that fell short or, if there was none, the way out. */
  private noteIfBehind(since: number, wayOut: Blame | undefined): void {
    const { watch } = this.inbox;
    const { tailMovedAt } = this.slots.state;
    if (this.owed(this.inbox.due) <= 0) this.state.behind = null;
    else if (tailMovedAt && tailMovedAt.step >= since) this.state.behind ??= { site: tailMovedAt, blame: undefined };
    else this.state.behind ??= { site: watch.here(), blame: wayOut };
  }

  private reportIfOverslept(call: PendingCall): void {
    const { inbox } = this;
    const { kernel } = inbox.watch;
    const process = kernel.scheduler.find(call.process);
    const ready = inbox.contract.readyFor(inbox, call);
    if (!ready || process?.state !== 'blocked' || kernel.semaphores.find(process.semaphore)?.takenAt) return;
    const { en, it } = inbox.describe(ready);
    const semaphore = semaphoreName(kernel, process.semaphore);
    const site = kernel.siteOf(process);
    const message = text(
      `${call.name} goes on waiting for ${semaphore.en}, although ${en} has arrived and nobody has taken it.`,
      `${call.name} continua ad attendere ${semaphore.it}, anche se ${it} è arrivato e nessuno lo ha prelevato.`,
    );
    const hint = text(
      'Count the tokens: who adds one, who takes one, and does every way out leave the count right?',
      "Conta i gettoni: chi ne aggiunge uno, chi ne toglie uno, e ogni via d'uscita lascia il conto giusto?",
    );
    const waits = { message: text(`${call.name} waits here.`, `${call.name} attende qui.`), site };
    const { refusedAt } = inbox.state;
    if (refusedAt) {
      const cause = text(
        ' The count went wrong when an earlier call returned false here.',
        ' Il conto si è guastato quando una chiamata precedente ha restituito false qui.',
      );
      const blame = { kind: 'return', process: refusedAt.process, step: refusedAt.step } as const;
      inbox.watch.report('deadlock', text(message.en + cause.en, message.it + cause.it), refusedAt, {
        hint,
        blame,
        related: [waits],
      });
    } else {
      inbox.watch.report('deadlock', message, site, { hint });
    }
  }

  /** A driver may give a slot back as late as its next call, but not go to sleep on it. */
  private reportIfStarved(): void {
    const { inbox } = this;
    const { watch, card, contract, state } = inbox;
    const waiter = state.calls.length > 0 ? watch.kernel.scheduler.find(state.calls[0].process) : null;
    const owed = this.owed(waiter || contract.slotIsDue === 'on-arrival' ? inbox.due : state.dueEarlier);
    const registers = `HEAD = ${card.state.head}, TAIL = ${card.state.tail}`;
    const partial = state.arrivals.find(({ complete }) => !complete);
    const hint: Text = text(
      'Every slot that the card fills must be made up for by one step of TAIL. Follow each path through your code.',
      'A ogni posizione che la scheda riempie deve corrispondere un passo di TAIL. Segui ogni percorso del tuo codice.',
    );
    if (owed > 0) {
      const { behind } = this.state;
      const withheld = this.owed(inbox.due);
      const tail = (state.offered + withheld) % card.slots;
      this.state.withheld = withheld;
      watch.report(
        'ring-mismatch',
        text(
          `TAIL should have reached ${tail} (${registers}): the card never gets back ${withheld} of the slots that the driver is done with.`,
          `TAIL doveva arrivare a ${tail} (${registers}): la scheda non riottiene ${withheld} delle posizioni che al driver non servono più.`,
        ),
        behind?.site ?? watch.here(),
        { hint, blame: behind?.blame },
      );
    } else if (waiter && partial && card.owned === 0 && contract.slotIsDue === 'while-copying') {
      const { en, it } = inbox.describe(partial);
      watch.report(
        'deadlock',
        text(
          `receive waits for the rest of ${en}, but the card has no empty slot to put it in (${registers}).`,
          `receive attende che ${it} sia completo, ma la scheda non ha posizioni vuote in cui mettere il resto (${registers}).`,
        ),
        watch.kernel.siteOf(waiter),
        { hint: text('Can a message be longer than the whole ring?', "Un messaggio può essere più lungo dell'intera coda?") },
      );
    }
  }

  /** A driver may keep one buffer in reserve. */
  private reportLeak(): void {
    const { watch, card, state } = this.inbox;
    if (state.calls.length > 0 || this.inbox.waiting.length > 0) return;
    const inRing = Array.from({ length: card.slots }, (_, slot) => blockBehind(watch, this.slots.descriptor(slot).addr));
    const leaked = leakedBlocks(watch).filter((block) => !inRing.includes(block));
    if (leaked.length < 2) return;
    watch.report(
      'leak',
      text(
        `The block of ${byteCount(leaked[0].size)} allocated here is neither in the ring nor waiting for a reader, and was never freed; ${leaked.length} blocks are lost in all.`,
        `Il blocco di ${leaked[0].size} byte allocato qui non è nella coda né in attesa di un lettore, e non è mai stato liberato; in tutto sono persi ${leaked.length} blocchi.`,
      ),
      leaked[0].allocatedAt,
    );
  }
}
