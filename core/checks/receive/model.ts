import type { Address } from '../../common/address';
import type { Happening, HappeningOf } from '../../common/events';
import type { Picture } from '../../common/picture';
import { byteCount, text } from '../../common/text';
import type { ReceiveCard } from '../../devices/receive-card';
import { DESCRIPTOR_SIZE } from '../../devices/ring-card';
import type { Process } from '../../kernel/process';
import type { Model } from '../rig';
import type { Watch } from '../watch';
import type { Outcome, PendingCall, ReceiveContract } from './contract';
import { Inbox, type ReceiveState } from './inbox';
import { Omissions, type OmissionsState } from './omissions';
import { receivePicture } from './picture';
import { Slots, type SlotsState } from './slots';

interface ModelState {
  inbox: ReceiveState;
  slots: SlotsState;
  omissions: OmissionsState;
}

/** The receive ring as the exam text describes it. It knows the traffic, the calls and their results, and no driver's field. */
export class ReceiveModel implements Model {
  private readonly inbox: Inbox;
  private readonly slots: Slots;
  private readonly omissions: Omissions;

  constructor(
    private readonly watch: Watch,
    private readonly card: ReceiveCard,
    private readonly contract: ReceiveContract,
  ) {
    this.inbox = new Inbox(watch, card, contract);
    this.slots = new Slots(this.inbox);
    this.omissions = new Omissions(this.inbox, this.slots);
  }

  get state(): ModelState {
    return { inbox: this.inbox.state, slots: this.slots.state, omissions: this.omissions.state };
  }

  set state({ inbox, slots, omissions }: ModelState) {
    this.inbox.state = inbox;
    this.slots.state = slots;
    this.omissions.state = omissions;
  }

  happened(what: Happening): void {
    if (what.kind === 'call') this.begin();
    else if (what.kind === 'return') this.end(what.result);
    else if (what.kind === 'process' && what.action === 'abort') this.end('abort');
    else if (what.kind === 'process' && what.action === 'end' && this.watch.running?.role === 'init') this.omissions.started();
    else if (what.kind === 'port') this.portAccessed(what);
    else if (what.kind === 'packet') this.stored(what.slot, what.bytes.length / 2);
    else if (what.kind === 'alloc' && what.address === 0) this.ranOutOfMemory();
    else if (what.kind === 'free') this.slots.freed(what.address - this.watch.kernel.allocator.io.start, what.size);
    else if (what.kind === 'eoi') this.omissions.handled();
    else return;
    this.watch.redraw();
  }

  written(physical: number, size: number): void {
    const mapping = this.watch.machine.paging.mappingOf(physical);
    if (mapping?.region.user) this.writtenForCaller(mapping.address, size);
    else this.slots.written(physical, size);
  }

  read(physical: number, size: number): void {
    this.slots.read(physical, size);
  }

  mayGiveUp(): boolean {
    return this.inbox.state.allocationFailed;
  }

  settled(): void {
    this.omissions.settled();
  }

  explainHang(): void {
    this.omissions.settled();
  }

  mayBeWaiting(process: Process): boolean {
    const call = this.inbox.state.calls.find((pending) => pending.process === process.id);
    return !!call && !!this.watch.ruleOf(process.calls[0])?.mayWait && !this.contract.readyFor(this.inbox, call);
  }

  picture(): Picture {
    return receivePicture(this.inbox, this.slots, this.inbox.state.offered + this.omissions.state.withheld);
  }

  cellMemory(index: number): { physical: number; size: number } | null {
    return index >= 0 && index < this.card.slots ? { physical: this.card.descriptorAddress(index), size: DESCRIPTOR_SIZE } : null;
  }

  private get ownCall(): PendingCall | undefined {
    const { running } = this.watch.kernel.scheduler.state;
    return this.inbox.state.calls.find(({ process }) => process === running);
  }

  private begin(): void {
    const { watch } = this;
    const { call, running } = watch;
    const rule = call && watch.ruleOf(call);
    if (!rule || running?.calls.length !== 1) return;
    const { virtual, state, step } = watch.machine;
    const pointers = rule.pointers(call.args, {
      word: (address) => virtual.word(address, state.space) ?? 0,
      quad: (address) => virtual.quad(address, state.space) ?? 0,
    });
    const written = pointers.map(() => 0);
    const { name, args } = call;
    this.inbox.state.calls.push({ name, process: running.id, since: step, args, pointers, written, missed: [] });
  }

  private end(outcome: Outcome): void {
    const { inbox, ownCall: call } = this;
    if (!call || (outcome !== 'abort' && this.watch.running?.calls.length !== 1)) return;
    this.slots.reportUnready();
    if (!inbox.state.undefinedBehaviour) this.contract.judge(inbox, call, outcome);
    inbox.state.calls.splice(inbox.state.calls.indexOf(call), 1);
    this.omissions.returned(call);
  }

  private portAccessed({ register, write, value }: HappeningOf<'port'>): void {
    if (register === 'HEAD') this.inbox.state.seen = this.inbox.state.filled;
    else if (register === 'RING' && write) this.slots.state.ringSetAt = this.watch.here();
    else if (register === 'TAIL' && write) this.slots.moveTail(value);
  }

  private stored(slot: number, length: number): void {
    const { slots } = this;
    slots.reportUnready();
    slots.state.offers[slot] = null;
    slots.state.filledAt[slot] = this.watch.machine.step;
    this.inbox.store(slot, slots.descriptor(slot).addr, length);
  }

  /** The text is silent on this, so the driver may drop what it was working on, or panic. */
  private ranOutOfMemory(): void {
    const { state } = this.inbox;
    if (this.watch.kernel.state.bootStep < 0 || this.watch.machine.cpu.rip < 0) return;
    state.allocationFailed = true;
    for (const arrival of this.inbox.waiting) arrival.fate = 'optional';
  }

  private writtenForCaller(address: Address, size: number): void {
    const { watch, ownCall: call } = this;
    if (!call) return;
    const index = call.pointers.findIndex(
      (pointer) => address >= pointer.address && (pointer.size < 0 || address + size <= pointer.address + pointer.size),
    );
    if (index >= 0) {
      call.written[index] = Math.max(call.written[index], address + size - call.pointers[index].address);
      return;
    }
    const buffer = call.pointers.find(({ name }) => name === 'buf');
    if (!buffer || watch.pointers.reportIfBad(text('wrote to its caller', 'ha scritto nella memoria del chiamante'))) return;
    const byte = address < buffer.address ? address - buffer.address : Math.max(address - buffer.address, buffer.size);
    watch.report(
      'unchecked-pointer',
      text(
        `${call.name} wrote byte ${byte} of its caller's buffer, which has only ${byteCount(buffer.size)}.`,
        `${call.name} ha scritto il byte ${byte} del buffer del chiamante, che ha solo ${buffer.size} byte.`,
      ),
      watch.here(),
      {
        hint: text(
          'How many bytes are you copying, and how much room is left in the buffer by then?',
          'Quanti byte stai copiando, e quanto spazio resta a quel punto nel buffer?',
        ),
      },
    );
  }
}
