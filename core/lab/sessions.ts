import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import { checkReplaceable } from '../session/file';
import { Session } from '../session/session';
import { StagedFile, sweepStagedFiles } from '../session/staged-file';
import { SessionWriter } from '../session/writer';
import type { Context } from './context';
import type { Job } from './jobs';
import { OpenSession } from './open-session';
import { executeInto, type RunPlan } from './recording';
import { RecordingsFolder } from './recordings-folder';
import type { SessionSummary } from './views';

const KEPT_OPEN = 4;

/** Records runs, and keeps the latest few sessions open. */
export class Sessions {
  /** Least recently used first. */
  private readonly opened = new Map<string, OpenSession>();
  private readonly recordings: RecordingsFolder;

  constructor(private readonly context: Context) {
    this.recordings = new RecordingsFolder(context.options.dataFolder);
  }

  isSaved(path: string): boolean {
    return !this.recordings.owns(path);
  }

  get(path: string): OpenSession {
    const session = this.hold(resolve(path));
    this.context.mock.forbid(session.stored.info.exercise);
    return session;
  }

  /** Reads the file afresh, as it may have been replaced since it was last open. */
  open(path: string): SessionSummary {
    this.release(resolve(path));
    const { stored } = this.get(path);
    stored.audit();
    return this.show(stored.path);
  }

  saveAs(from: string, given: string): SessionSummary {
    const source = this.get(from).stored.path;
    const path = resolve(/\.celab$/i.test(given) ? given : `${given}.celab`);
    if (this.recordings.owns(path)) {
      throw new InputError(
        text(
          `${path} is among the lab's own recordings, which are pruned. Choose another folder.`,
          `${path} è tra le registrazioni del laboratorio, che vengono eliminate col tempo. Scegli un'altra cartella.`,
        ),
      );
    }
    if (path !== source) {
      checkReplaceable(path);
      fs.accessSync(source);
      const staged = new StagedFile(path);
      staged.guard(() => fs.copyFileSync(source, staged.path));
      this.release(path);
      staged.commit();
      sweepStagedFiles(dirname(path));
    }
    return this.show(path);
  }

  async record(job: Job, plan: RunPlan): Promise<SessionSummary> {
    const path = this.recordings.newPath();
    const writer = new SessionWriter(path, plan.program);
    let steps = 0;
    job.recordedSoFar = () => {
      const copy = this.recordings.newPath();
      writer.copySoFar(copy, {
        scenario: plan.scenario,
        schedule: plan.schedule,
        outcome: 'stopped',
        exam: null,
        findings: [],
        steps,
      });
      return this.summarise(copy);
    };
    try {
      await job.driveStoppable(executeInto(writer, plan), (reached) => {
        steps = reached;
        if (job.reportIsDue()) this.context.notify({ kind: 'run-progress', job: job.id, steps, events: writer.events });
      });
    } finally {
      job.recordedSoFar = null;
    }
    const summary = this.show(path);
    this.context.tolerate(() => this.recordings.prune((candidate) => this.opened.has(candidate)));
    return summary;
  }

  /** Background work gives way to what the student is waiting for. */
  coolDown(): void {
    for (const session of this.opened.values()) session.coolDown();
  }

  closeAll(): void {
    for (const path of this.opened.keys()) this.release(path);
    this.recordings.close();
  }

  private show(path: string): SessionSummary {
    const summary = this.summarise(path);
    this.context.tolerate(() => this.context.history.visit('session', path, summary.exercise));
    this.coolDown();
    this.hold(path).warmUp();
    return summary;
  }

  private summarise(path: string): SessionSummary {
    const { info } = this.hold(path).stored;
    return {
      ...info,
      path,
      saved: this.isSaved(path),
      scenario: { name: info.scenario.name, title: info.scenario.title },
    };
  }

  private hold(path: string): OpenSession {
    const session = this.opened.get(path) ?? new OpenSession(new Session(path));
    this.opened.delete(path);
    this.opened.set(path, session);
    if (this.opened.size > KEPT_OPEN) this.release(this.opened.keys().next().value!);
    return session;
  }

  private release(path: string): void {
    this.opened.get(path)?.close();
    this.opened.delete(path);
  }
}
