import type { Context } from './context';
import type { Handlers } from './handlers';
import type { Job, Jobs } from './jobs';
import { buildOnScreen, Judge, type Build } from './judge';
import { MockExams } from './mock-exams';
import type { Sessions } from './sessions';
import type { Sources } from './views';
import type { Workspaces } from './workspaces';

type RunMethods = 'build' | 'check' | 'run' | `${'run' | 'job' | 'mock'}.${string}`;

export function runCalls(context: Context, workspaces: Workspaces, sessions: Sessions, jobs: Jobs): Handlers<RunMethods> {
  const judge = new Judge(context, sessions);
  const mocks = new MockExams(context, workspaces, judge);
  const build = async (job: Job, workspace: string, files: Sources): Promise<Build> =>
    judge.build(job, await workspaces.outsideMock(workspace), files);
  return {
    'build': ({ workspace, files }) =>
      jobs.run(undefined, async (job) => (await buildOnScreen(await workspaces.folder(workspace), files, job.signal)).report),
    'run': (params) =>
      jobs.run(params.job, async (job) => judge.run(job, await build(job, params.workspace, params.files), params)),
    'run.cardActs': ({ job: id, session, step }) => jobs.run(id, (job) => judge.letCardAct(job, session, step)),
    'run.finding': ({ job: id, attempt, index }) =>
      jobs.run(id, async (job) => {
        const stored = context.history.attempt(attempt);
        return judge.recordFinding(job, await workspaces.outsideMock(stored.workspace), stored, index);
      }),
    'check': ({ job: id, workspace, files, ...options }) =>
      jobs.run(id, async (job) => judge.check(job, await build(job, workspace, files), options, 'check')),

    'job.pause': ({ job: id }) => {
      const named = jobs.named(id);
      for (const job of named) job.pause();
      return named.at(0)?.recordedSoFar?.() ?? null;
    },
    'job.resume': ({ job: id }) => jobs.named(id).forEach((job) => job.resume()),
    'job.stop': ({ job: id }) => jobs.named(id).forEach((job) => job.stop()),

    'mock.start': ({ exercise, minutes }) => mocks.start(exercise, minutes),
    'mock.test': ({ job: id, files }) => jobs.run(id, (job) => mocks.test(job, files)),
    'mock.handIn': ({ job: id, files }) => jobs.run(id, (job) => mocks.handIn(job, files)),
    'mock.abandon': () => context.mock.end(),
  };
}
