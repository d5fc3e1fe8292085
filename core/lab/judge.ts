import { InputError } from '../common/errors';
import type { Program } from '../common/program';
import type { CheckResult, Diagnostic, Verdict } from '../common/results';
import { text, verbatim, type Text } from '../common/text';
import { buildProgram } from '../exercises/project';
import { check, type CheckOptions } from '../search/check';
import { DEFAULT_TOKEN, manualToken } from '../search/schedule';
import type { Folder } from '../workspace/folder';
import type { Context } from './context';
import type { Params } from './contract';
import { describeError } from './errors';
import type { StoredAttempt } from './history';
import type { Job } from './jobs';
import { errorsFirst, planFor, verdictOf } from './recording';
import type { Sessions } from './sessions';
import type { BuildReport, CheckReport, RunReport, SessionSummary, Sources } from './views';

export interface Build {
  folder: Folder;
  files: Sources;
  program: Program | null;
  report: BuildReport;
}

type Judgement = Pick<StoredAttempt, 'kind' | 'scenario' | 'verdict' | 'exam' | 'headline' | 'result'>;

/** The id of an attempt that could not be stored. */
const NO_ATTEMPT = 0;

function firstError(diagnostics: Diagnostic[]): Text | null {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error ? (error.advice ?? verbatim(error.message)) : null;
}

export async function buildOnScreen(folder: Folder, onScreen: Sources, signal?: AbortSignal): Promise<Build> {
  const files = folder.sources(onScreen);
  const { program, diagnostics } = await buildProgram(await folder.project(files), signal);
  return { folder, files, program, report: { built: program !== null, diagnostics } };
}

/** Builds, runs and checks for the window, and notes each attempt in the history. */
export class Judge {
  constructor(
    private readonly context: Context,
    private readonly sessions: Sessions,
  ) {}

  async build(job: Job, folder: Folder, onScreen: Sources): Promise<Build> {
    this.sessions.coolDown();
    const build = await buildOnScreen(folder, onScreen, job.signal);
    this.context.notify({ kind: 'built', job: job.id, report: build.report });
    return build;
  }

  async run(job: Job, build: Build, { scenario, schedule, manual }: Params<'run'>): Promise<RunReport> {
    const { program, report } = build;
    if (!program) {
      this.noteBuildError(build, 'run', scenario);
      return { ...report, session: null };
    }
    const token = schedule ?? (manual ? manualToken(program, null) : DEFAULT_TOKEN);
    const session = await this.sessions.record(job, { program, scenario, schedule: token });
    const { result } = session;
    const headline = errorsFirst(result.findings).at(0)?.message ?? null;
    this.note(build, { kind: 'run', scenario, verdict: verdictOf(result), exam: result.exam, headline, result: null });
    return { ...report, session };
  }

  async check(job: Job, build: Build, options: CheckOptions, kind: 'check' | 'mock'): Promise<CheckReport> {
    const { folder, program, report } = build;
    const scenario = options.scenario ?? null;
    if (!program) return { ...report, session: null, result: null, attempt: this.noteBuildError(build, kind, scenario) };
    let exam: Verdict | null = null;
    const result = await job.drive(check(folder.exercise, program, options), (progress) => {
      if (job.reportIsDue() || progress.exam !== exam) this.context.notify({ kind: 'check-progress', job: job.id, progress });
      exam = progress.exam;
    });
    const headline = result.findings.at(0)?.message ?? null;
    const whole = scenario === null && options.schedules === undefined;
    const attempt = this.note(build, { kind, scenario, verdict: result.verdict, exam: result.exam, headline, result }, whole);
    return { ...report, session: await this.recordIfPossible(job, program, result), result, attempt };
  }

  async recordFinding(job: Job, folder: Folder, attempt: StoredAttempt, index: number): Promise<SessionSummary> {
    const finding = attempt.result?.findings.at(index);
    if (!finding) throw new InputError(text('That attempt has no such finding.', 'Quel tentativo non ha questo rilievo.'));
    const { program } = await buildOnScreen(folder, attempt.files, job.signal);
    if (!program) {
      throw new InputError(
        text('The sources of that attempt no longer build.', 'I sorgenti di quel tentativo non compilano più.'),
      );
    }
    return this.sessions.record(job, { program, scenario: finding.scenario, schedule: finding.schedule });
  }

  letCardAct(job: Job, path: string, step: number | undefined): Promise<SessionSummary> {
    const { stored } = this.sessions.get(path);
    const { scenario, schedule, steps } = stored.info.result;
    const program = stored.program();
    return this.sessions.record(job, {
      program,
      scenario,
      schedule: manualToken(program, schedule, Math.min(step ?? steps, steps)),
    });
  }

  /** A full disk must not cost the student the verdict. */
  private async recordIfPossible(job: Job, program: Program, result: CheckResult): Promise<SessionSummary | null> {
    try {
      return await this.sessions.record(job, planFor(program, result));
    } catch (error) {
      this.context.notify({ kind: 'warning', text: describeError(error).text });
      return null;
    }
  }

  private noteBuildError(build: Build, kind: Judgement['kind'], scenario: string | null): number {
    return this.note(build, {
      kind,
      scenario,
      verdict: 'build-error',
      exam: null,
      headline: firstError(build.report.diagnostics),
      result: null,
    });
  }

  /** Only a whole check, at the default depth, makes an exercise fully passed. */
  private note({ folder, files }: Build, judgement: Judgement, whole = false): number {
    const { history, tolerate } = this.context;
    const exercise = folder.exercise.id;
    const partial = judgement.exam === 'pass' ? 'exam-passed' : 'started';
    const store = (): number => {
      history.reach(exercise, whole && judgement.verdict === 'pass' ? 'passed' : partial);
      return history.addAttempt({ workspace: folder.root, exercise, files, ...judgement });
    };
    return tolerate(() => history.together(store)) ?? NO_ATTEMPT;
  }
}
