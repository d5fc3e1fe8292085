import type { LabError, SourceFile } from '../../core/lab/contract';
import { baseName } from '../common/format';
import { lineMapper } from '../editor/changes';
import { asLabError, call } from './lab';
import { notices } from './notices.svelte';

const SAVE_DELAY = 300;

/** A text that the editor can show. By itself it is read-only. */
export class Document {
  text = $state('');
  breakpoints: number[] = $state.raw([]);

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.text = text;
  }

  toggleBreakpoint(line: number): void {
    const others = this.breakpoints.filter((other) => other !== line);
    this.breakpoints = others.length < this.breakpoints.length ? others : [...others, line];
  }
}

/** A file of the workspace. It saves itself, and never over a change made elsewhere. */
export class WorkFile extends Document {
  /** What another program put on the disk while this text had changes of its own. */
  conflict: SourceFile | null = $state.raw(null);
  failure: LabError | null = $state.raw(null);
  #disk: Omit<SourceFile, 'file'> = $state.raw({ text: '', revision: null });
  #timer: ReturnType<typeof setTimeout> | undefined;
  #queue: Promise<void> = Promise.resolve();

  constructor(
    readonly workspace: string,
    disk: SourceFile,
  ) {
    super(disk.file, disk.text);
    this.#disk = disk;
  }

  get saved(): boolean {
    return this.conflict === null && this.#disk.revision !== null && this.text === this.#disk.text;
  }

  edit(text: string): void {
    this.#show(text);
    // Not restarted by each key, so that steady typing is saved too.
    this.#timer ??= setTimeout(() => this.save(), SAVE_DELAY);
  }

  save(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return (this.#queue = this.#queue.then(() => this.#write()));
  }

  /** Waits for a save under way, whose own echo this may be. */
  diskChanged(disk: SourceFile): Promise<void> {
    const held = this.#disk.revision;
    return (this.#queue = this.#queue.then(() => {
      if (disk.revision === this.#disk.revision) this.conflict = null;
      else if (disk.revision !== held) this.#meet(disk);
      if (!this.saved) this.edit(this.text);
    }));
  }

  async resolve(keep: 'mine' | 'theirs'): Promise<void> {
    if (!this.conflict) return;
    if (keep === 'theirs') this.#show(this.conflict.text);
    [this.#disk, this.conflict] = [this.conflict, null];
    await this.save();
  }

  #meet(disk: SourceFile): void {
    const untouched = this.text === this.#disk.text;
    if (disk.revision === null || (!untouched && disk.text !== this.text && disk.text !== this.#disk.text)) {
      this.conflict = disk;
      return;
    }
    if (untouched && disk.text !== this.text) {
      this.#show(disk.text);
      const name = baseName(this.file);
      notices.inform(
        `${name} was changed in another editor and reloaded.`,
        `${name} è stato modificato in un altro editor e ricaricato.`,
      );
    }
    [this.#disk, this.conflict] = [disk, null];
  }

  #show(text: string): void {
    if (this.breakpoints.length > 0) {
      const lines = this.breakpoints.map(lineMapper(this.text, text));
      this.breakpoints = lines.filter((line, index) => lines.indexOf(line) === index);
    }
    this.text = text;
  }

  async #write(): Promise<void> {
    if (this.saved) this.failure = null;
    if (this.saved || this.conflict) return;
    const { workspace, file, text } = this;
    try {
      const outcome = await call('workspace.save', { workspace, file, text, base: this.#disk.revision });
      this.failure = null;
      if (outcome.status === 'saved') this.#disk = { text, revision: outcome.revision };
      else this.#meet(outcome.disk);
      if (outcome.status === 'conflict' && !this.conflict) await this.#write();
    } catch (thrown) {
      this.failure = asLabError(thrown);
    }
  }
}
