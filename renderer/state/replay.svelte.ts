import type { SourceLine } from '../../core/common/findings';
import type { Picture } from '../../core/common/picture';
import type { Direction, Motion, WriteTarget } from '../../core/debug/views';
import type { EventFilter, LaneEvent, Position, SessionSummary, Sources } from '../../core/lab/contract';
import { clamp } from '../common/format';
import { job } from './job.svelte';
import { call } from './lab';
import { notices } from './notices.svelte';
import { Query } from './query.svelte';
import { preferences } from './settings.svelte';

/** `step` is null when the moment was chosen by its event, which then gives the step. */
interface Cursor {
  seq: number | null;
  step: number | null;
  /** True when the editor must keep showing the line that the student asked for. */
  pinned: boolean;
}

const FRAME_MILLISECONDS = 600;

/** A recorded run and the selected moment, which drives every pane. */
export class Replay {
  summary: SessionSummary = $state.raw()!;
  cursor: Cursor = $state.raw({ seq: null, step: 0, pinned: false });
  filter: EventFilter | undefined = $state.raw();
  playing = $state(false);
  cell: number | null = $state(null);
  frame = $state(0);
  memory: { space: 'virtual' | 'physical'; address: string } | null = $state.raw(null);
  /** Paths of the variables that are unfolded. */
  unfolded: Record<string, boolean> = $state({});
  /** True while a pane shows the machine, which takes re-execution. */
  inspecting = $state(false);
  moment!: Query<'session.moment'>;
  machine!: Query<'debug.state'>;
  readonly #release: () => void;
  #playback = 0;

  constructor(
    summary: SessionSummary,
    /** Every file compiled; the student's own as they were on screen. */
    readonly sources: Sources,
    readonly manual: boolean,
  ) {
    this.summary = summary;
    this.#release = $effect.root(() => {
      this.moment = new Query('session.moment', () => ({ session: this.session, seq: this.cursor.seq }));
      this.machine = new Query('debug.state', () => (this.inspecting || this.cursor.step !== null ? this.atStep : null));
    });
  }

  get session(): string {
    return this.summary.path;
  }

  get event(): LaneEvent | null {
    return this.moment.value?.event ?? null;
  }

  /** Null for as long as the selected event is being fetched. */
  get step(): number | null {
    return this.cursor.step ?? (this.event?.seq === this.cursor.seq ? this.event.step : null);
  }

  /** The parameters of a call about the selected moment. While an event loads, those of the one on screen. */
  get atStep(): { session: string; step: number } | null {
    const step = this.step ?? this.event?.step;
    return step === undefined ? null : { session: this.session, step };
  }

  /** The line of the selected event, or the one about to run after a step of the debugger. */
  get at(): SourceLine | null {
    if (this.cursor.step !== null) return this.machine.value?.step === this.cursor.step ? this.machine.value.at : null;
    const event = this.event;
    return event?.file && event.line ? { file: event.file, line: event.line } : null;
  }

  /** At a finding, the picture as it was when the rule was broken: the card can move on within the same step. */
  get picture(): Picture | null {
    const what = this.event?.what;
    const atFinding = what?.kind === 'finding' ? this.summary.result.findings[what.index]?.picture : null;
    return atFinding ?? this.moment.value?.picture ?? null;
  }

  get atEnd(): boolean {
    return (this.cursor.seq ?? -1) >= this.summary.events - 1;
  }

  dispose(): void {
    this.pause();
    this.#release();
  }

  goToEvent(seq: number, pinned = false): void {
    if (this.summary.events === 0) return;
    this.#go({ seq: clamp(seq, 0, this.summary.events - 1), step: null, pinned });
  }

  async goToStep(step: number, pinned = false): Promise<void> {
    this.#go({ ...(await call('session.position', { session: this.session, step })), pinned });
  }

  /** Changes some conditions of the filter; with none left there is no filter. */
  narrow(conditions: EventFilter): void {
    const filter = { ...this.filter, ...conditions };
    this.filter = Object.values(filter).some((condition) => condition !== undefined) ? filter : undefined;
  }

  async stepEvent(direction: Direction, filter = this.filter, seq = this.cursor.seq): Promise<boolean> {
    const event = await call('session.nextEvent', { session: this.session, seq, direction, filter });
    if (event) this.goToEvent(event.seq);
    return event !== null;
  }

  async move(motion: Motion, direction: Direction, breakpoints: SourceLine[]): Promise<void> {
    this.pause();
    const from = await this.#settled();
    const position = await job.perform('seek', (id) => call('debug.move', { ...from, job: id, motion, direction, breakpoints }));
    this.#arrive(position);
  }

  /** Goes to the moment just after the write, and returns who made it. */
  async goToLastWrite(target: WriteTarget): Promise<{ process: number; at: SourceLine | null } | null> {
    this.pause();
    const from = await this.#settled();
    const write = await job.perform('seek', (id) => call('debug.lastWrite', { ...from, job: id, target }));
    if (write) this.#arrive(write, write.at !== null);
    return write;
  }

  /** Plays the changes of the picture, or the events that the filter lets through. */
  async play(): Promise<void> {
    const playback = ++this.#playback;
    this.playing = true;
    if (this.atEnd) this.goToEvent(0);
    try {
      while (playback === this.#playback) {
        if (!(await this.stepEvent('forward', this.filter ?? { kinds: ['ring', 'finding'] }))) {
          this.goToEvent(this.summary.events - 1);
          break;
        }
        await new Promise((resume) => setTimeout(resume, FRAME_MILLISECONDS / preferences.pane('speed', 1)));
      }
    } catch (thrown) {
      notices.fail(thrown);
    }
    if (playback === this.#playback) this.playing = false;
  }

  pause(): void {
    this.#playback++;
    this.playing = false;
  }

  async #settled(): Promise<{ session: string; step: number }> {
    const { session, cursor } = this;
    return { session, step: this.step ?? (await call('session.moment', { session, seq: cursor.seq })).event?.step ?? 0 };
  }

  #arrive({ seq, step }: Position, pinned = false): void {
    this.#go({ seq, step, pinned });
  }

  #go(cursor: Cursor): void {
    this.cursor = cursor;
    this.frame = 0;
  }
}
