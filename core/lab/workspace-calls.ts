import { findHoles } from '../common/holes';
import { applySolution, extractSolution } from '../workspace/solution';
import { readTextFile } from '../workspace/text-file';
import type { Context } from './context';
import type { Handlers } from './handlers';
import type { Workspaces } from './workspaces';

export function workspaceCalls(
  context: Context,
  workspaces: Workspaces,
): Handlers<`${'workspace' | 'history'}.${string}` | 'holes'> {
  const { history, mock } = context;
  return {
    'workspace.openExercise': ({ exercise }) => workspaces.openExercise(exercise),
    'workspace.open': ({ path }) => workspaces.open(path),
    'workspace.create': (params) => workspaces.open(workspaces.create(params)),
    'workspace.close': ({ workspace }) => workspaces.close(workspace),
    'workspace.save': (params) => workspaces.save(params),
    'workspace.discardDrafts': ({ workspace }) => workspaces.discardDrafts(workspace),
    'workspace.scenarios': ({ workspace }) => workspaces.scenarios(workspace),
    'workspace.skeleton': async ({ workspace }) => (await workspaces.folder(workspace)).skeleton(),
    'workspace.reference': async ({ workspace }) => (await workspaces.outsideMock(workspace)).reference(),
    'workspace.importSolution': async ({ workspace, files, path }) => {
      const folder = await workspaces.outsideMock(workspace);
      return applySolution(folder.sources(files), readTextFile(path).text);
    },
    'workspace.exportSolution': async ({ workspace, files }) =>
      extractSolution((await workspaces.folder(workspace)).sources(files)),
    'holes': ({ text }) => findHoles(text),

    'history.list': async ({ workspace }) => history.attempts((await workspaces.outsideMock(workspace)).root),
    'history.get': ({ attempt }) => {
      const { workspace, exercise, ...detail } = history.attempt(attempt);
      mock.forbid(exercise);
      return detail;
    },
  };
}
