import type { Happening } from '../common/events';
import type { FindingCode } from '../common/findings';
import type { Stateful } from '../common/plain';
import { text, type Text } from '../common/text';
import type { Kernel } from '../kernel/kernel';
import type { Trouble } from '../kernel/trouble';
import type { Paging } from '../machine/paging';
import type { StrayAccess } from '../machine/pci';
import type { Draft } from './draft';
import { ExamJudge } from './exam-judge';
import { HangMonitor } from './hang-monitor';
import { HeapMonitor } from './heap-monitor';
import { InterruptMonitor } from './interrupt-monitor';
import { reportAbsentHardware, reportStrayPort, reportTrouble } from './machine-faults';
import type { Model, Rig } from './rig';
import { Watch } from './watch';

const SYMPTOMS_OF_A_SILENT_HANDLER: readonly FindingCode[] = ['leak', 'wrong-result', 'deadlock', 'runaway'];

/** Every monitor and the exercise's model, as one observer of a run. */
export class Checks {
  /** `halted` is set by what even the course's test could not get past. */
  state = { halted: false };
  readonly watch: Watch;
  readonly model: Model;
  readonly exam: ExamJudge;
  private readonly heap: HeapMonitor;
  private readonly interrupts: InterruptMonitor;
  private readonly hangs: HangMonitor;
  private readonly paging: Paging;

  constructor(
    private readonly kernel: Kernel,
    rig: Rig,
  ) {
    this.paging = kernel.machine.paging;
    this.watch = new Watch(kernel, rig.primitives, (code) => this.causeOf(code));
    this.heap = new HeapMonitor(this.watch);
    this.interrupts = new InterruptMonitor(this.watch);
    this.hangs = new HangMonitor(this.watch);
    this.exam = new ExamJudge(this.watch);
    this.model = rig.model(this.watch, kernel.machine.devices);
  }

  get parts(): Stateful[] {
    return [this, this.watch, this.watch.pointers, this.model, this.exam, this.interrupts, this.hangs];
  }

  /** An error ends a run, except in `exam`: the course's test has no monitors. */
  get endsRun(): boolean {
    return this.state.halted || (this.watch.state.failed && !this.exam.applies);
  }

  happened(what: Happening): void {
    this.watch.pointers.happened(what);
    this.hangs.happened(what);
    this.interrupts.happened(what);
    this.model.happened(what);
    this.exam.happened(what);
    if (reportAbsentHardware(this.watch, what)) this.state.halted = true;
  }

  accessed(physical: number, size: number, write: boolean): void {
    if (write) this.model.written(physical, size);
    else this.model.read?.(physical, size);
    const offset = this.paging.ioHeapOffset(physical);
    if (offset >= 0) this.heap.accessed(offset, size, write);
    else if (!this.paging.isMapped(physical)) this.watch.pointers.strayed(physical, write);
  }

  strayed(access: StrayAccess): void {
    reportStrayPort(this.watch, access);
  }

  /** Returns whether the run goes on. */
  troubled(trouble: Trouble): boolean {
    if (trouble.kind === 'bad-free') {
      this.heap.reportBadFree(trouble.address, trouble.block);
      // The course's heap does not survive this.
      this.state.halted = true;
    } else if (trouble.kind === 'misuse' && this.model.mayGiveUp?.()) {
      this.state.halted = true;
    } else {
      reportTrouble(this.watch, trouble);
      this.exam.state.crashed = true;
    }
    return !this.endsRun;
  }

  /** Nothing moves, and perhaps only because the scenario holds the device back. */
  stalled(): void {
    this.hangs.noteWaiters();
  }

  settled(): void {
    if (!this.kernel.machine.state.interruptsHeld) this.model.settled();
  }

  /** Every user process has ended. */
  finished(): void {
    this.settled();
    this.exam.conclude(this.kernel.state.bootStep >= 0);
  }

  /** Processes are left, and none can ever run again. */
  stuck(): void {
    const { watch } = this;
    const waiting = this.kernel.processes.filter((process) => process.state !== 'wfi');
    const inCalls = waiting.filter((process) => process.calls.length > 0);
    const suspects = waiting.filter((process) => process.calls.length === 0 || !this.model.mayBeWaiting(process));
    const handlerIsBlocked = waiting.some((process) => process.role === 'external');
    if (inCalls.length === 0 || handlerIsBlocked || inCalls.some((process) => suspects.includes(process))) {
      if (!this.interrupts.stuckLine()) this.model.explainHang?.();
      return this.hung(this.hangs.deadlock(suspects));
    }
    this.settled();
    const { name } = inCalls[0].calls[0];
    if (!this.exam.applies) {
      watch.report(
        'deadlock',
        text(
          `The run ends with ${name} rightly waiting for data that never comes.`,
          `L'esecuzione finisce con ${name} che attende, correttamente, dati che non arrivano mai.`,
        ),
        this.kernel.siteOf(inCalls[0]),
        { severity: 'warning' },
      );
    }
    this.exam.conclude(true);
  }

  ranAway(evidence: Text): void {
    this.hung(this.hangs.runaway(evidence));
  }

  private hung(draft: Draft): void {
    const officialCardStalls = this.exam.applies && this.kernel.machine.devices.some((device) => device.withholds());
    const onlyPolling = draft.code === 'runaway' && this.kernel.idle;
    if (!(officialCardStalls && onlyPolling)) this.watch.submit(draft);
    this.exam.conclude(false);
  }

  private causeOf(code: FindingCode): Draft | null {
    if (!SYMPTOMS_OF_A_SILENT_HANDLER.includes(code)) return null;
    return this.interrupts.stuckLine() ?? (code === 'leak' ? this.hangs.blockedHandler() : null);
  }
}
