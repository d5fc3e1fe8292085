import type { Related } from '../checks/draft';
import { showNumber } from '../checks/watch';
import { joinAddress } from '../common/address';
import { type Happening, NO_PROCESS } from '../common/events';
import { text, type Text } from '../common/text';
import type { Site } from '../kernel/site';
import { deviceOfPort } from '../machine/pci';
import type { Choice } from './schedule';
import type { Observer, Simulation } from './simulation';

const MAX_BELIEFS = 2;

/** A read or write of a device register or of a global, by name. */
interface Touch {
  name: string;
  write: boolean;
  value: number;
  current: () => number;
  site: Site;
}

interface Preemption {
  choice: Choice;
  victim: Site;
  /** What the victim had read, in the call or interrupt that it was in. */
  reads: Touch[];
  intruder: number;
  /** What the others did before the victim went on. */
  meanwhile: Touch[];
  stale: { read: Touch; now: number }[] | null;
  resumedAt: Site | null;
}

/** Watches the replay of a failing schedule, and tells who was where, who ran instead and what each believed. */
export class Storyteller implements Observer {
  private readonly names = new Map<number, string>();
  private readonly reads = new Map<number, Touch[]>();
  private readonly preemptions: Preemption[] = [];

  constructor(private readonly simulation: Simulation) {}

  /** Called between steps. */
  look(): void {
    const { step, schedule, kernel, machine } = this.simulation;
    const choice = schedule.choices[this.preemptions.length];
    const running = kernel.scheduler.state.running;
    for (const preemption of this.preemptions) {
      if (!preemption.stale && preemption.intruder !== NO_PROCESS && running === preemption.victim.process)
        this.resume(preemption);
    }
    if (!choice || choice.step > step) return;
    const reads = [...(this.reads.get(running) ?? [])];
    const victim = kernel.here(machine.cpu.rip);
    this.preemptions.push({ choice, victim, reads, intruder: NO_PROCESS, meanwhile: [], stale: null, resumedAt: null });
  }

  happened(what: Happening): void {
    const { machine, kernel } = this.simulation;
    const last = this.preemptions.at(-1);
    if (what.kind === 'process' && what.action === 'start') {
      this.names.set(what.process, what.name);
    } else if (what.kind === 'call' || what.kind === 'return' || what.kind === 'eoi') {
      this.reads.delete(kernel.scheduler.state.running);
    } else if (what.kind === 'switch' && last?.intruder === NO_PROCESS && this.simulation.hardwareIsActing) {
      last.intruder = what.to;
    } else if (what.kind === 'port' && what.register !== null) {
      const device = machine.devices[deviceOfPort(what.port)];
      const offset = device.registers.find(({ name }) => name === what.register)?.offset ?? 0;
      this.note(what.register, what.write, what.value, () => device.value(offset));
    }
  }

  accessed(physical: number, size: number, write: boolean): void {
    const { machine, kernel } = this.simulation;
    const mapping = kernel.state.exploring && size <= 8 ? machine.paging.mappingOf(physical) : null;
    const name = mapping?.region.kind === 'image' && !mapping.region.user ? kernel.code.io.debug.nameOf(mapping.address) : null;
    if (!name) return;
    const current = (): number =>
      size === 8
        ? joinAddress(machine.memory.word(physical + 4), machine.memory.word(physical))
        : machine.memory.word(physical) % 2 ** (8 * size);
    this.note(name, write, current(), current);
  }

  tell(): Related[] {
    return this.preemptions
      .flatMap((preemption) => this.tellOne(preemption))
      .sort((left, right) => left.site.step - right.site.step);
  }

  private note(name: string, write: boolean, value: number, current: () => number): void {
    const touch = { name, write, value, current, site: this.simulation.kernel.here() };
    const { process } = touch.site;
    const others = (this.reads.get(process) ?? []).filter((read) => read.name !== name);
    this.reads.set(process, write ? others : [...others, touch]);
    for (const { stale, victim, meanwhile } of this.preemptions) {
      if (!stale && victim.process !== process) meanwhile.push(touch);
    }
  }

  private staleReads({ reads }: Preemption): { read: Touch; now: number }[] {
    return reads
      .map((read) => ({ read, now: read.current() }))
      .filter(({ read, now }) => now !== read.value)
      .slice(-MAX_BELIEFS);
  }

  private resume(preemption: Preemption): void {
    const { kernel, machine } = this.simulation;
    preemption.stale = this.staleReads(preemption);
    preemption.resumedAt = kernel.here(machine.cpu.rip);
  }

  private nameOf(process: number): string {
    return this.names.get(process) ?? `#${process}`;
  }

  private interruption({ choice, victim, intruder }: Preemption): Text {
    const who = this.nameOf(victim.process);
    const other = this.nameOf(intruder);
    const cause =
      choice.action === 'tick'
        ? text('the timer ticked', 'è scattato il timer')
        : choice.action === 'burst'
          ? text('the device finished all its work', 'la periferica ha finito tutto il suo lavoro')
          : text('the device finished one piece of work', 'la periferica ha finito una parte del suo lavoro');
    const effect =
      intruder === NO_PROCESS
        ? text('', '')
        : text(`, and ${other} ran in its place`, `, e al suo posto è andato in esecuzione ${other}`);
    return text(
      `${who} was at this line when ${cause.en}${effect.en}.`,
      `${who} era a questa riga quando ${cause.it}${effect.it}.`,
    );
  }

  private tellOne(preemption: Preemption): Related[] {
    const { victim, meanwhile, resumedAt } = preemption;
    const notes: Related[] = [{ message: this.interruption(preemption), site: victim }];
    const tellTouch = ({ name, write, value, site }: Touch): void => {
      const who = this.nameOf(site.process);
      const message = write
        ? text(`${who} changed ${name}.`, `${who} ha modificato ${name}.`)
        : text(`${who} read ${name} = ${showNumber(value)}.`, `${who} ha letto ${name} = ${showNumber(value)}.`);
      notes.push({ message, site });
    };
    const stale = preemption.stale ?? this.staleReads(preemption);
    for (const { read, now } of stale) {
      const twin = meanwhile.find(({ name, write, value }) => name === read.name && !write && value === read.value);
      const change = meanwhile.findLast(({ name, write }) => name === read.name && write);
      for (const touch of [read, twin, change]) if (touch) tellTouch(touch);
      if (!resumedAt) continue;
      const who = this.nameOf(victim.process);
      const [before, after] = [showNumber(read.value), showNumber(now)];
      notes.push({
        site: resumedAt,
        message: text(
          `${who} went on believing that ${read.name} was ${before}, but by now it was ${after}.`,
          `${who} ha proseguito credendo che ${read.name} fosse ${before}, ma ormai valeva ${after}.`,
        ),
      });
    }
    const lastDeed = meanwhile.findLast(({ write }) => write) ?? meanwhile.at(-1);
    if (stale.length === 0 && lastDeed) tellTouch(lastDeed);
    return notes;
  }
}
