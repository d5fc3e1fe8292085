import { SemaphoreNames } from '../checks/names';
import type { Rig } from '../checks/rig';
import { type Happening, type HappeningOf, NO_PROCESS, type RunEvent } from '../common/events';
import type { Finding } from '../common/findings';
import { type Cell, type CellSide, type Picture, pictureDiffers } from '../common/picture';
import type { Program } from '../common/program';
import type { RunResult } from '../common/results';
import { Author } from '../kernel/code';
import { Site } from '../kernel/site';
import { explain } from './explain';
import { formatToken, parseToken } from './schedule';
import { findScenario, type Observer, Simulation } from './simulation';

const RECORD_SLICE_STEPS = 20_000;

function sameSide(left: CellSide, right: CellSide): boolean {
  const names = Object.keys(left.fields);
  return (
    left.state === right.state &&
    left.bytes === right.bytes &&
    names.length === Object.keys(right.fields).length &&
    names.every((name) => left.fields[name] === right.fields[name])
  );
}

function sameCell(cell: Cell, before: Cell | undefined): boolean {
  return (
    before !== undefined &&
    sameSide(cell.expected, before.expected) &&
    sameSide(cell.actual, before.actual) &&
    cell.differences.length === before.differences.length
  );
}

/** Turns what happens into numbered events, and adds those of the picture and of findings. */
class Recorder implements Observer {
  private seq = 0;
  private findings = 0;
  private picture: Picture | null = null;
  private readonly semaphoreNames = new Map<number, string | undefined>();
  private namer: SemaphoreNames | null = null;
  private lastSite = new Site(null, -1, NO_PROCESS);

  constructor(
    private readonly simulation: Simulation,
    private readonly sink: (event: RunEvent) => void,
  ) {}

  happened(what: Happening): void {
    this.emit(what.kind === 'semaphore' && what.action !== 'create' ? this.named(what) : what, this.site());
  }

  advanced(): void {
    const { watch, model } = this.simulation.checks;
    if (!watch.pictureIsStale) return;
    watch.pictureIsStale = false;
    this.emitChanges(model.picture());
    for (const { code, severity, site } of watch.state.drafts.slice(this.findings)) {
      this.emit({ kind: 'finding', index: this.findings++, code, severity }, site);
    }
  }

  private named(what: HappeningOf<'semaphore'>): Happening {
    const { kind, action, id, counter, other } = what;
    if (!this.semaphoreNames.has(id)) {
      this.namer ??= new SemaphoreNames(this.simulation.kernel);
      this.semaphoreNames.set(id, this.namer.current().get(id));
    }
    const name = this.semaphoreNames.get(id);
    return name === undefined ? what : { kind, action, id, counter, other, name };
  }

  /** All the events of a step have one cause, even if it switches process half-way. */
  private site(): Site {
    const { machine, kernel, hardwareIsActing } = this.simulation;
    if (this.lastSite.step !== machine.step)
      this.lastSite = hardwareIsActing ? new Site(null, machine.step, NO_PROCESS) : kernel.here();
    return this.lastSite;
  }

  private emitChanges(picture: Picture): void {
    const before = this.picture;
    const { shape, marks } = picture;
    const cells = picture.cells.filter((cell, index) => !sameCell(cell, before?.cells[index]));
    const sameMarks =
      marks.length === before?.marks.length &&
      marks.every(
        ({ expected, actual }, index) => expected === before.marks[index].expected && actual === before.marks[index].actual,
      );
    this.picture = picture;
    if (cells.length === 0 && sameMarks && picture.cells.length === before.cells.length) return;
    this.emit({ kind: 'ring', shape, marks, size: picture.cells.length, cells, differs: pictureDiffers(picture) }, this.site());
  }

  private emit(what: Happening, { at, process }: Site): void {
    const { step, time } = this.simulation.machine;
    const shown = at && at.author !== Author.Library ? at : null;
    this.sink({ seq: this.seq++, step, time, process, file: shown?.file ?? null, line: shown?.line ?? null, what });
  }
}

/** One run, with every event passed to `sink`. It yields the step count often; `next(true)` stops it. */
export function* record(
  rig: Rig,
  program: Program,
  scenarioName: string,
  token: string,
  sink: (event: RunEvent) => void,
): Generator<number, RunResult, boolean | undefined> {
  const scenario = findScenario(program, scenarioName);
  const schedule = parseToken(program, token);
  const simulation = new Simulation(rig, program, scenario, schedule);
  simulation.observer = new Recorder(simulation, sink);
  do simulation.runTo(simulation.step + RECORD_SLICE_STEPS);
  while (!simulation.done && !(yield simulation.step));

  const findings: Finding[] = [];
  for (const draft of simulation.checks.watch.state.drafts) {
    const explaining = explain(rig, program, scenario, schedule, draft);
    let next = explaining.next();
    for (; !next.done; next = explaining.next()) if (simulation.done) yield simulation.step;
    findings.push(next.value);
  }
  const { ending } = simulation.state;
  const outcome = ending === null ? 'stopped' : simulation.failed ? 'failed' : ending === 'waiting' ? 'waiting' : 'finished';
  const exam = simulation.checks.exam.state.verdict;
  simulation.machine.memory.release();
  return { scenario: scenarioName, schedule: formatToken(program, schedule), outcome, exam, findings, steps: simulation.step };
}
