import { text } from '../common/text';
import { findExercise } from '../exercises/catalog';
import { DEFAULT_TOKEN } from '../search/schedule';
import type { Context } from './context';
import { Refusal } from './errors';
import type { Job } from './jobs';
import type { Judge } from './judge';
import { execute, printedText } from './recording';
import type { MockReport, MockTest, Sources, Workspace } from './views';
import type { Workspaces } from './workspaces';

const MAX_OUTPUT_CHARACTERS = 200_000;

/** A timed sitting in a fresh workspace, with nothing but the course's test until it is handed in. */
export class MockExams {
  constructor(
    private readonly context: Context,
    private readonly workspaces: Workspaces,
    private readonly judge: Judge,
  ) {}

  start(id: string, minutes: number): Promise<Workspace> {
    const { mock } = this.context;
    const exercise = findExercise(id).id;
    const sitting = mock.current();
    if (sitting) mock.forbid(sitting.exercise);
    const path = this.workspaces.create({ exercise }, '-mock');
    mock.start(exercise, path, minutes);
    return this.workspaces.open(path);
  }

  async test(job: Job, files: Sources): Promise<MockTest> {
    const { workspace, endsAt } = this.context.mock.require();
    if (Date.now() >= endsAt)
      throw new Refusal('mock-exam', text('Time is up: hand in your work.', 'Il tempo è scaduto: consegna.'));
    const { program, report } = await this.judge.build(job, await this.workspaces.folder(workspace), files);
    if (!program) return { ...report, output: [], expected: null, exam: null };
    let printed = '';
    const run = execute({ program, scenario: 'exam', schedule: DEFAULT_TOKEN }, (event) => {
      if (printed.length < MAX_OUTPUT_CHARACTERS) printed += printedText(event) ?? '';
    });
    const { exam } = await job.drive(run);
    const expected = program.scenarios.find(({ name }) => name === 'exam')?.expectedOutput ?? null;
    return { ...report, output: printed ? printed.replace(/\n$/, '').split('\n') : [], expected, exam };
  }

  /** The sitting ends only once there is a report, so a hand-in that is interrupted can be made again. */
  async handIn(job: Job, files: Sources): Promise<MockReport> {
    const mock = this.context.mock.require();
    const handedInAt = Date.now();
    const build = await this.judge.build(job, await this.workspaces.folder(mock.workspace), files);
    const report = await this.judge.check(job, build, {}, 'mock');
    this.context.mock.end();
    return { ...report, mock, handedInAt };
  }
}
