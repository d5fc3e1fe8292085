import type Database from 'better-sqlite3';
import { version } from '../../package.json';
import { text, type Text } from '../common/text';
import { exercises, findExercise } from '../exercises/catalog';
import { selfTest } from '../toolchain/build';
import type { Context } from './context';
import type { Method, Notification, Reply } from './contract';
import { openLabDatabase } from './database';
import { describeError, Refusal } from './errors';
import type { Handlers } from './handlers';
import { History } from './history';
import { Jobs } from './jobs';
import { listFolder } from './listing';
import type { LabOptions } from './messages';
import { MockClock } from './mock-clock';
import { parameters } from './parameters';
import { languageOf } from './places';
import { runCalls } from './run-calls';
import { sessionCalls } from './session-calls';
import { Sessions } from './sessions';
import { SettingsFile } from './settings';
import { workspaceCalls } from './workspace-calls';
import { describeExercise, Workspaces } from './workspaces';

function badCall(detail: string): Refusal {
  return new Refusal(
    'bad-call',
    text(`The lab cannot use this request: ${detail}`, `Il laboratorio non può usare questa richiesta: ${detail}`),
  );
}

function homeCalls(
  context: Context,
  sessions: Sessions,
  problems: Text[],
): Handlers<'status' | 'home' | 'exercise' | 'folder.list'> {
  const { options, history, mock } = context;
  return {
    'status': async () => {
      const compiler = await selfTest().catch((error: unknown) => describeError(error).text);
      const { locale, workspacesFolder } = options;
      return {
        version,
        systemLanguage: languageOf(locale),
        workspacesFolder,
        problems: compiler ? [compiler, ...problems] : problems,
      };
    },
    'home': () => ({
      exercises: exercises.map(({ id, title, topics }) => ({ id, title, topics, progress: history.progress(id) })),
      folders: history.recents('folder'),
      sessions: history.recents('session').map((recent) => ({ ...recent, saved: sessions.isSaved(recent.path) })),
      mock: mock.current(),
    }),
    'exercise': ({ exercise }) => describeExercise(findExercise(exercise)),
    'folder.list': ({ path }) => listFolder(path),
  };
}

/** Serves the contract. Every call is validated, and none throws. */
export class Lab {
  private readonly database: Database.Database;
  private readonly jobs = new Jobs();
  private readonly workspaces: Workspaces;
  private readonly sessions: Sessions;
  private readonly handlers: Handlers;
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(options: LabOptions, notify: (notification: Notification) => void) {
    const { database, problems } = openLabDatabase(options.dataFolder);
    const warn = (error: unknown): void => notify({ kind: 'warning', text: describeError(error).text });
    const tolerate = <Value>(work: () => Value): Value | null => {
      try {
        return work();
      } catch (error) {
        warn(error);
        return null;
      }
    };
    const context: Context = { options, history: new History(database), mock: new MockClock(database), notify, tolerate };
    const settingsFile = new SettingsFile(options.dataFolder, warn);
    this.database = database;
    this.workspaces = new Workspaces(context);
    this.sessions = new Sessions(context);
    this.handlers = {
      'settings.get': () => settingsFile.get(),
      'settings.update': (changes) => {
        const settings = settingsFile.update(changes);
        notify({ kind: 'settings', settings });
        return settings;
      },
      ...homeCalls(context, this.sessions, problems),
      ...workspaceCalls(context, this.workspaces),
      ...runCalls(context, this.workspaces, this.sessions, this.jobs),
      ...sessionCalls(this.sessions, this.jobs),
    };
  }

  async call(method: unknown, params: unknown): Promise<Reply<unknown>> {
    const answer = this.dispatch(method, params);
    this.underWay.add(answer);
    try {
      return { ok: true, value: (await answer) ?? null };
    } catch (error) {
      const described = describeError(error);
      if (described.code === 'internal') console.error(error);
      return { ok: false, error: described };
    } finally {
      this.underWay.delete(answer);
    }
  }

  /** Stops the jobs and waits for the calls already made, so that no save is cut short. */
  async close(): Promise<void> {
    this.jobs.stopAll();
    await Promise.allSettled(this.underWay);
    this.workspaces.closeAll();
    this.sessions.closeAll();
    this.database.close();
  }

  private async dispatch(method: unknown, params: unknown): Promise<unknown> {
    if (typeof method !== 'string' || !Object.hasOwn(parameters, method)) throw badCall('unknown method');
    const parsed = parameters[method as Method].safeParse(params ?? {});
    if (!parsed.success) throw badCall(`${method}: ${parsed.error.issues[0].path.join('.')}: ${parsed.error.issues[0].message}`);
    return (this.handlers[method as Method] as (valid: unknown) => unknown)(parsed.data);
  }
}
