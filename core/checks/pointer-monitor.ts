import { type Address, hex } from '../common/address';
import type { Happening } from '../common/events';
import { byteCount, text, type Text } from '../common/text';
import type { Call } from '../kernel/process';
import type { Site } from '../kernel/site';
import { USER_PRIVATE_BASE } from '../machine/layout';
import type { CallerMemory, PointerArgument } from './rig';
import type { Watch } from './watch';

/** What a call's pointers allow the primitive to do. */
export interface PointerStanding {
  /** Memory that the caller could not use itself: the primitive must refuse. */
  bad: PointerArgument | null;
  /** An empty range at a bad address: refusing and accepting are both right. */
  pointless: boolean;
  /** On the caller's stack. */
  stacked: PointerArgument[];
}

const TRUSTED: PointerStanding = { bad: null, pointless: false, stacked: [] };

function describe({ name, address, size }: PointerArgument): Text {
  const bytes = size < 0 ? hex(size) : size;
  return text(`${name} (${byteCount(bytes)} at ${hex(address)})`, `${name} (${bytes} byte a ${hex(address)})`);
}

/** The Trojan horse rule: a primitive may touch, for its caller, only what the caller could touch itself. */
export class PointerMonitor {
  /** The arguments that the driver has accepted on the stack, which are then no excuse for a refusal. */
  state = { acceptedOnStack: [] as string[] };
  /** Worked out when the call begins, since the primitive may overwrite a length passed by reference. */
  private readonly standings = new WeakMap<Call, PointerStanding>();

  constructor(private readonly watch: Watch) {}

  standingOf(call: Call | null): PointerStanding {
    return (call && this.standings.get(call)) ?? TRUSTED;
  }

  happened(what: Happening): void {
    if (what.kind !== 'call' && what.kind !== 'return') return;
    const { call } = this.watch;
    if (!call) return;
    if (what.kind === 'call') this.standings.set(call, this.assess(call));
    else this.returned(call, what.result);
  }

  /** For a primitive that went ahead with a bad pointer. Returns false if the running call has none. */
  reportIfBad(deed: Text, site: Site = this.watch.here()): boolean {
    const { call } = this.watch;
    const { bad } = this.standingOf(call);
    if (!call || !bad) return false;
    const { en, it } = describe(bad);
    this.watch.report(
      'unchecked-pointer',
      text(
        `${call.name} ${deed.en}, although its caller may not ${bad.write ? 'write' : 'read'} ${en}.`,
        `${call.name} ${deed.it}, anche se il chiamante non può ${bad.write ? 'scrivere' : 'leggere'} ${it}.`,
      ),
      site,
    );
    return true;
  }

  /** Whether its pointers are a reason to refuse or abort the running call. A stack buffer is one, with a warning. */
  excuseRefusal(): boolean {
    const { call } = this.watch;
    const { bad, pointless, stacked } = this.standingOf(call);
    if (bad || pointless) return true;
    const suspect = stacked.find(({ name }) => !this.state.acceptedOnStack.includes(name));
    if (!call || !suspect) return false;
    const { en, it } = describe(suspect);
    this.watch.reportResult(
      'wrong-result',
      text(
        `${call.name} refused ${en} because it is on the caller's stack, which the exam text does not forbid.`,
        `${call.name} ha rifiutato ${it} perché si trova sulla pila del chiamante, cosa che il testo non vieta.`,
      ),
      {
        severity: 'warning',
        hint: text(
          'The fourth argument of access says whether the buffer must be shared. Does any other process touch it?',
          'Il quarto argomento di access dice se il buffer deve essere condiviso. Qualche altro processo lo tocca?',
        ),
      },
    );
    return true;
  }

  /** A touch, through the window on physical memory, of something that is not the driver's. */
  strayed(physical: number, write: boolean): void {
    const deed = text(`${write ? 'wrote' : 'read'} ${hex(physical)}`, `ha ${write ? 'scritto' : 'letto'} ${hex(physical)}`);
    if (this.reportIfBad(deed)) return;
    this.watch.report(
      'page-fault',
      text(
        `The driver ${deed.en}, which is physical memory that does not belong to it.`,
        `Il driver ${deed.it}, memoria fisica che non gli appartiene.`,
      ),
    );
  }

  private returned(call: Call, result: number): void {
    const { watch, state } = this;
    if (watch.scenario.pace === 'official') this.warnOfSurvivor(call, result);
    if (result !== 1 || watch.ruleOf(call)?.returns !== 'bool') return;
    for (const { name } of this.standingOf(call).stacked)
      if (!state.acceptedOnStack.includes(name)) state.acceptedOnStack.push(name);
  }

  private assess(call: Call): PointerStanding {
    const rule = this.watch.ruleOf(call);
    if (!rule || !call.fromUser) return TRUSTED;
    const { paging, virtual, state } = this.watch.machine;
    const readable = (address: Address, size: number): boolean => paging.userMayAccess(address, size, false);
    const memory: CallerMemory = {
      word: (address) => (readable(address, 4) && virtual.word(address, state.space)) || 0,
      quad: (address) => (readable(address, 8) && virtual.quad(address, state.space)) || 0,
    };
    const pointers = rule.pointers(call.args, memory);
    return {
      bad: pointers.find(({ address, size, write }) => !paging.userMayAccess(address, size, write)) ?? null,
      pointless: pointers.some(({ address, size, write }) => size === 0 && !paging.userMayAccess(address, 1, write)),
      stacked: pointers.filter(({ address }) => address >= USER_PRIVATE_BASE && address < 0),
    };
  }

  private warnOfSurvivor(call: Call, result: number): void {
    const { bad } = this.standingOf(call);
    if (!bad || result !== 0) return;
    const { en, it } = describe(bad);
    this.watch.reportResult(
      'wrong-result',
      text(
        `${call.name} turned down the bad pointer ${en} and returned, but the course's test expects such a caller to be aborted.`,
        `${call.name} ha respinto il puntatore errato ${it} ed è ritornata, ma il test del corso si aspetta che il chiamante venga abortito.`,
      ),
      {
        severity: 'warning',
        hint: text(
          'See what the course’s own primitives do with a bad pointer.',
          'Guarda cosa fanno le primitive del corso con un puntatore errato.',
        ),
      },
    );
  }
}
