import type { Address } from '../../common/address';
import { overlaps } from '../../common/bytes';
import type { Happening, HappeningOf } from '../../common/events';
import type { Picture } from '../../common/picture';
import { byteCount, text, type Text } from '../../common/text';
import type { InputDevice } from '../../devices/input-device';
import { deviceOfPort, irqOfDevice } from '../../machine/pci';
import { leakedBlocks } from '../leaks';
import type { Model } from '../rig';
import type { Watch } from '../watch';
import { type Answer, holds, isPrivate, type Outcome, type Read, type ReadContract, type Request, requestOf } from './contract';
import { firstWrongByte, fits, reportAt, reportWrongAbort, reportWrongAnswer } from './judge-result';
import { reportPrivateBuffer, reportStrayWrite } from './stray-writes';
import { type Account, accountUpTo, possibleStarts, withTurn } from './turns';

const MAX_ACCOUNTS = 64;
const COUNTER_SIZE = 4;

interface ReadState<Own> {
  reads: Read[];
  /** The last valid call that ended, and the `since` of the one in the picture. */
  latest: Read | null;
  shown: number;
  /**
   * Per device. The source repeats, so the bytes that a call got may fit more than one order of turns. While `blind`, the
   * buffers prove nothing, because two calls share one or a warning has let a mistake through.
   */
  turns: { accounts: Account[]; blind: boolean }[];
  /** The heap blocks kept between calls, and how many times their number has grown. */
  kept: number;
  growths: number;
  own: Own;
}

function sharesMemory(left: Request, right: Request): boolean {
  const sameCounter = left.counter !== null && left.counter === right.counter && !isPrivate(left.counter);
  return sameCounter || (!isPrivate(left.buffer) && overlaps(left.buffer, left.size, right.buffer, right.size));
}

/**
 * What the reading exams share: calls take turns at a device, in any order, and each must return with exactly what the
 * device gave in its turn. How the bytes got to the buffer is the student's business.
 */
export abstract class ReadModel<Card extends InputDevice, Own> implements Model {
  state: ReadState<Own>;

  constructor(
    protected readonly watch: Watch,
    protected readonly devices: readonly Card[],
    protected readonly contract: ReadContract,
    own: Own,
  ) {
    const turns = devices.map(() => ({ accounts: [accountUpTo(0)], blind: false }));
    this.state = { reads: [], latest: null, shown: -1, turns, kept: 0, growths: 0, own };
  }

  abstract picture(): Picture;
  abstract cellMemory(index: number): { physical: number; size: number } | null;
  /** What the text allows a call whose turn begins there, the proper outcome first. */
  protected abstract outcomes(read: Read, from: number): Outcome[];
  /** Comes before the access has any effect on the device. */
  protected abstract accessed(device: number, port: HappeningOf<'port'>): void;
  /** A chance to name the cause of an answer that fits no outcome. Only the first error is kept. */
  protected abstract explain(read: Read, expected: Outcome, actual: Answer): void;

  /** Why the text wants this caller aborted, if it does. */
  protected forbidden?(request: Request): Text | null;

  happened(what: Happening): void {
    if (what.kind === 'call' && what.name === this.contract.name) this.begin(what.args);
    else if (what.kind === 'return' && what.name === this.contract.name) this.end(what.result);
    else if (what.kind === 'process' && what.action === 'abort') this.end('abort');
    else if (what.kind === 'port' && what.register) this.accessed(deviceOfPort(what.port), what);
    else if (what.kind === 'syscall' && what.name === 'sem_wait') return this.waited(what.args[0]);
    else if (what.kind === 'syscall' && what.name === 'sem_signal') return this.signalled();
    else if (what.kind === 'alloc' && what.address === 0 && this.ownRead) this.ownRead.allocationFailed = true;
    else if (what.kind !== 'dma' && what.kind !== 'packet') return;
    this.watch.redraw();
  }

  written(physical: number, size: number): void {
    const { watch, state } = this;
    const mapping = watch.machine.paging.mappingOf(physical);
    if (!mapping?.region.user || (watch.call && !this.ownRead)) return;
    const { address, space } = mapping;
    for (const read of state.reads) {
      if (holds(read, address, space) && holds(read, address + size - 1, space)) {
        read.wroteBufferAt = watch.here();
        return;
      }
      const inCounter = read.counter !== null && address >= read.counter && address + size <= read.counter + COUNTER_SIZE;
      if (inCounter && (!isPrivate(address) || space === read.space)) {
        read.wroteCounterAt = watch.here();
        return;
      }
    }
    const meant = this.meantFor(address, space);
    if (meant) {
      const deed = text(
        `${watch.running?.name} wrote buf[${address - meant.buffer}]`,
        `${watch.running?.name} ha scritto buf[${address - meant.buffer}]`,
      );
      reportPrivateBuffer(watch, 'page-fault', meant, deed, watch.here());
    } else if (!state.turns.some(({ blind }) => blind)) {
      reportStrayWrite(watch, address, state.reads, state.latest);
    }
  }

  /** A driver may keep a buffer for each device from its first call on, so only a heap that goes on growing has a leak. */
  settled(): void {
    const { state, watch } = this;
    const blocks = state.reads.length > 0 ? [] : leakedBlocks(watch);
    if (blocks.length <= state.kept) return;
    state.kept = blocks.length;
    if (++state.growths <= this.devices.length + 1) return;
    const { size, allocatedAt } = blocks[blocks.length - 1];
    watch.report(
      'leak',
      text(
        `The block of ${byteCount(size)} allocated here outlives its call; ${blocks.length} blocks have piled up so far.`,
        `Il blocco di ${size} byte allocato qui sopravvive alla sua chiamata; finora se ne sono accumulati ${blocks.length}.`,
      ),
      allocatedAt,
      {
        hint: text(
          'Follow the block along every way out, the aborts too.',
          "Segui il blocco lungo ogni via d'uscita, anche quelle che abortiscono.",
        ),
      },
    );
  }

  /** The source never runs dry. */
  mayBeWaiting(): boolean {
    return false;
  }

  protected get ownRead(): Read | undefined {
    const { running } = this.watch.kernel.scheduler.state;
    return this.state.reads.find((read) => read.process === running);
  }

  protected get shownRead(): Read | null {
    const { reads, shown, latest } = this.state;
    return reads.find((read) => read.since === shown) ?? latest;
  }

  protected readsOf(device: number): Read[] {
    return this.state.reads.filter((read) => read.valid && read.device === device);
  }

  /** The call with a private buffer at this address, seen from another process. From here on its data proves nothing. */
  protected meantFor(address: Address, space: number): Read | undefined {
    if (!isPrivate(address)) return undefined;
    const meant = this.state.reads.find((read) => read.valid && read.space !== space && holds(read, address, read.space));
    if (meant) this.state.turns[meant.device].blind = true;
    return meant;
  }

  /** Notes that the device is working for this call, and puts it in the picture. */
  protected serve(read: Read): void {
    if (read.start < 0) read.start = this.devices[read.device].delivered;
    this.state.shown = read.since;
  }

  /** The running process sets a device to work, which a call that should have been refused must not do. */
  protected checkStart(device: number): void {
    const { watch, ownRead: read } = this;
    if (!read || (read.valid && read.device === device)) return;
    if (this.readsOf(device).length > 0) return;
    const { name } = this.contract;
    const deed = text(`set device ${device} to work`, `ha messo al lavoro la periferica ${device}`);
    if (watch.pointers.reportIfBad(deed)) return;
    const reason = this.forbidden?.(read) ?? text(`id is ${read.device}`, `id vale ${read.device}`);
    watch.report(
      'wrong-result',
      text(`${name} ${deed.en}, although ${reason.en}.`, `${name} ${deed.it}, anche se ${reason.it}.`),
    );
  }

  private begin(args: readonly Address[]): void {
    const { watch, state } = this;
    const {
      virtual,
      step,
      state: { space },
    } = watch.machine;
    const request = requestOf(this.contract, args, { word: (address) => virtual.word(address, space) ?? 0 });
    const valid =
      request.device < this.devices.length && !watch.pointers.standingOf(watch.call).bad && !this.forbidden?.(request);
    for (const other of state.reads) {
      if (valid && other.valid && sharesMemory(request, other))
        state.turns[other.device].blind = state.turns[request.device].blind = true;
    }
    if (valid && !state.reads.some((read) => read.since === state.shown)) state.shown = step;
    state.reads.push({
      ...request,
      process: watch.kernel.scheduler.state.running,
      space,
      since: step,
      valid,
      allocationFailed: false,
      start: -1,
      progress: 0,
      wroteBufferAt: null,
      wroteCounterAt: null,
      signalledAt: null,
      ending: null,
    });
  }

  /** An unchecked id shows first as a semaphore that does not exist, and the id is the better explanation. */
  private waited(semaphore: number): void {
    const { watch, ownRead: read, devices } = this;
    if (!read || read.device < devices.length || watch.kernel.semaphores.find(semaphore >>> 0)) return;
    watch.report(
      'bad-semaphore',
      text(
        `${this.contract.name} waits on a semaphore of device ${read.device}, but the last device is number ${devices.length - 1}.`,
        `${this.contract.name} attende su un semaforo della periferica ${read.device}, ma l'ultima periferica è la numero ${devices.length - 1}.`,
      ),
      watch.here(),
      { hint: text('Which entries of array_ce has ce_init filled in?', 'Quali elementi di array_ce ha inizializzato ce_init?') },
    );
  }

  private signalled(): void {
    const { running } = this.watch;
    if (running?.role !== 'external') return;
    for (const read of this.state.reads) if (irqOfDevice(read.device) === running.irq) read.signalledAt = this.watch.here();
  }

  private end(result: number | 'abort'): void {
    const { state, ownRead: read } = this;
    if (!read) return;
    state.reads.splice(state.reads.indexOf(read), 1);
    if (!read.valid) return this.judgeRefusal(read, result);
    state.latest = read;
    state.shown = read.since;
    const turns = state.turns[read.device];
    if (result === 'abort') {
      if (!this.excuseRefusal(read)) reportWrongAbort(this.watch, this.contract.name, read);
    } else if (!turns.blind) {
      this.judgeAnswer(read, result);
    }
    if (this.readsOf(read.device).length > 0) return;
    const whole = turns.accounts.filter((account) => account.length === 1);
    if (whole.length === 0 && !turns.blind) {
      this.watch.reportResult(
        'wire-mismatch',
        text(
          `Every call to device ${read.device} has returned, and some of what it gave between two of them has reached no caller.`,
          `Tutte le chiamate alla periferica ${read.device} sono ritornate, e parte di ciò che ha fornito tra due di esse non è arrivato a nessuno.`,
        ),
      );
    }
    turns.accounts = turns.blind || whole.length === 0 ? [accountUpTo(this.devices[read.device].delivered)] : whole;
    turns.blind = false;
  }

  /** Where the text does not ask for an abort, a primitive may also just return without reading. */
  private judgeRefusal(read: Read, result: number | 'abort'): void {
    const { watch } = this;
    const { name } = this.contract;
    if (result === 'abort') return;
    const claim = text('returned true', 'ha restituito true');
    if (watch.pointers.standingOf(watch.call).bad) {
      if (result !== 0) watch.pointers.reportIfBad(claim);
      return;
    }
    const reason = this.forbidden?.(read);
    if (reason) {
      watch.reportResult(
        'wrong-result',
        text(
          `${name} returned, although ${reason.en}; it should abort the caller.`,
          `${name} è ritornata, anche se ${reason.it}; dovrebbe abortire il chiamante.`,
        ),
      );
    } else if (result !== 0) {
      watch.reportResult(
        'wrong-result',
        text(
          `${name} ${claim.en}, although there is no device ${read.device}.`,
          `${name} ${claim.it}, anche se la periferica ${read.device} non esiste.`,
        ),
      );
    }
  }

  private excuseRefusal({ size, buffer, allocationFailed }: Read): boolean {
    if (size === 0 || allocationFailed) return true;
    return isPrivate(buffer) && (!this.contract.servesStacks || this.watch.pointers.excuseRefusal());
  }

  private judgeAnswer(read: Read, result: number): void {
    const { watch, contract } = this;
    const { virtual } = watch.machine;
    const turns = this.state.turns[read.device];
    const { delivered } = this.devices[read.device];
    const count = read.counter === null ? null : virtual.word(read.counter, read.space);
    const actual = { bytes: virtual.read(read.buffer, read.size, read.space) ?? new Uint8Array(), count, result };
    const others = this.readsOf(read.device);
    const othersEnd = (position: number): number[] =>
      others.flatMap((other) => this.outcomes(other, position).map(({ to }) => to));
    const options = turns.accounts.flatMap((account) =>
      possibleStarts(account, delivered, othersEnd)
        .flatMap((from) => this.outcomes(read, from))
        .map((expected) => ({ expected, account: withTurn(account, expected) })),
    );
    const fitting = options.filter(({ expected, account }) => account && expected.to <= delivered && fits(expected, actual));
    if (fitting.length > 0) {
      const { expected } = fitting.find((option) => !option.expected.caveat) ?? fitting[0];
      const accounts = new Map(fitting.map(({ account }) => [JSON.stringify(account), account ?? []]));
      turns.accounts = [...accounts.values()].slice(0, MAX_ACCOUNTS);
      read.ending = { expected, actual };
      const { caveat } = expected;
      if (caveat) reportAt(watch, read.wroteBufferAt, 'wrong-result', caveat.message, { severity: 'warning', hint: caveat.hint });
    } else if (read.start >= 0 || result !== 0 || !this.excuseRefusal(read)) {
      const agreement = (outcome: Outcome): number => firstWrongByte(outcome, actual) >>> 0;
      const [expected] = options
        .map((option) => option.expected)
        .filter((outcome) => !outcome.caveat)
        .sort(
          (left, right) =>
            agreement(right) - agreement(left) || Number(right.from === read.start) - Number(left.from === read.start),
        );
      read.ending = { expected, actual };
      this.explain(read, expected, actual);
      reportWrongAnswer(watch, contract.name, read, expected, actual);
    }
  }
}
