import { lowHalf } from '../common/address';
import type { Happening } from '../common/events';
import { RSP } from '../cpu/bus';
import type { Choice } from './schedule';
import type { Observer, Simulation } from './simulation';

/** A loop offers only its first few rounds, so that polling or copying cannot use up the search. */
const VISITS_PER_INSTRUCTION = 4;
const MAX_POINTS = 4096;

/** A moment, just before an access to shared memory, a port or the kernel, at which the hardware could act. */
export interface Point {
  step: number;
  process: number;
  /** The low half of the instruction's address. */
  instruction: number;
  canTick: boolean;
  /** One bit per device: it has some work; it has more than one piece. */
  busy: number;
  backlogged: number;
}

export function choicesAt({ step, canTick, busy, backlogged }: Point): Choice[] {
  const choices: Choice[] = canTick ? [{ step, action: 'tick', device: 0 }] : [];
  for (let device = 0; busy >> device !== 0; device++) {
    if (busy & (1 << device)) choices.push({ step, action: 'card', device });
    if (backlogged & (1 << device)) choices.push({ step, action: 'burst', device });
  }
  return choices;
}

/** Lists the points of a run, in the part that its scenario marks for exploring. */
export class PointCollector implements Observer {
  points: Point[] = [];
  private readonly visits = new Map<number, number>();

  constructor(private readonly simulation: Simulation) {}

  reset(): void {
    this.points = [];
    this.visits.clear();
  }

  accessed(): void {
    this.add();
  }

  happened({ kind }: Happening): void {
    if (kind === 'call' || kind === 'eoi') this.visits.clear();
    else if (kind === 'port' || kind === 'syscall' || kind === 'alloc' || kind === 'free' || kind === 'return') this.add();
  }

  private add(): void {
    const { machine, kernel } = this.simulation;
    if (!kernel.state.exploring || this.points.length >= MAX_POINTS) return;
    const step = machine.step - 1;
    if (this.points.length > 0 && this.points[this.points.length - 1].step === step) return;
    const instruction = this.currentInstruction();
    const visits = this.visits.get(instruction) ?? 0;
    if (visits >= VISITS_PER_INSTRUCTION) return;
    this.visits.set(instruction, visits + 1);
    let busy = 0;
    let backlogged = 0;
    for (let device = 0; device < machine.devices.length && !machine.state.stalled; device++) {
      const backlog = machine.devices[device].backlog();
      if (backlog > 0) busy |= 1 << device;
      if (backlog > 1) backlogged |= 1 << device;
    }
    const canTick = machine.cpu.interruptsEnabled && kernel.ticksToNextWake() === 1;
    this.points.push({ step, process: kernel.scheduler.state.running, instruction, canTick, busy, backlogged });
  }

  /** A port or system-call routine serves many lines, so there it is the call that tells one place from another. */
  private currentInstruction(): number {
    const { machine, kernel } = this.simulation;
    const { cpu } = machine;
    const pc = machine.executing ? cpu.rip : cpu.lastRip;
    const caller = kernel.code.lineAt(pc)?.assembly ? machine.virtual.quad(cpu.get(RSP), machine.state.space) : null;
    return lowHalf(caller !== null && kernel.code.isCode(caller) ? caller : pc);
  }
}
