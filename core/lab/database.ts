import fs from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../common/errors';
import { joinTexts, text, type Text } from '../common/text';
import { migrate, versionOf } from '../session/migrate';
import { describeError } from './errors';

/** As with sessions, a released step never changes. */
const MIGRATIONS = [
  `CREATE TABLE recents (kind TEXT NOT NULL, path TEXT NOT NULL, exercise TEXT NOT NULL, opened_at INTEGER NOT NULL,
     PRIMARY KEY (kind, path));
   CREATE TABLE progress (exercise TEXT PRIMARY KEY, level INTEGER NOT NULL);
   CREATE TABLE attempts (id INTEGER PRIMARY KEY AUTOINCREMENT, workspace TEXT NOT NULL, exercise TEXT NOT NULL,
     at INTEGER NOT NULL, kind TEXT NOT NULL, scenario TEXT, verdict TEXT, exam TEXT, headline TEXT NOT NULL,
     files TEXT NOT NULL, result TEXT NOT NULL);
   CREATE INDEX attempts_by_workspace ON attempts (workspace, id);
   CREATE TABLE drafts (workspace TEXT NOT NULL, file TEXT NOT NULL, text TEXT NOT NULL, PRIMARY KEY (workspace, file));
   CREATE TABLE mock (only INTEGER PRIMARY KEY CHECK (only = 1), exercise TEXT NOT NULL, workspace TEXT NOT NULL,
     started_at INTEGER NOT NULL, ends_at INTEGER NOT NULL);`,
];

function connect(path: string): Database.Database {
  const database = new Database(path);
  try {
    if (versionOf(database) > MIGRATIONS.length) {
      throw new InputError(text(`${path} belongs to a newer CE Lab.`, `${path} appartiene a un CE Lab più recente.`));
    }
    migrate(database, MIGRATIONS);
    for (const table of ['recents', 'progress', 'attempts', 'drafts', 'mock']) database.prepare(`SELECT 1 FROM ${table}`).get();
    return database;
  } catch (error) {
    database.close();
    throw Object.assign(error as Error, { path });
  }
}

function connectOrReplace(path: string, problems: Text[]): Database.Database {
  try {
    return connect(path);
  } catch (error) {
    if (!/^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(String((error as NodeJS.ErrnoException).code))) throw error;
    const aside = `${path}.damaged-${Date.now()}`;
    fs.renameSync(path, aside);
    problems.push(
      text(
        `The history was damaged and has been set aside as ${aside}. Your workspaces and sessions are not affected.`,
        `La cronologia era danneggiata ed è stata messa da parte come ${aside}. Cartelle di lavoro e sessioni sono intatte.`,
      ),
    );
    return connect(path);
  }
}

/** The lab's own records, shared by every instance. If they cannot be opened, the lab still works and says so. */
export function openLabDatabase(dataFolder: string): { database: Database.Database; problems: Text[] } {
  const problems: Text[] = [];
  try {
    fs.mkdirSync(dataFolder, { recursive: true });
    return { database: connectOrReplace(join(dataFolder, 'history.db'), problems), problems };
  } catch (error) {
    const consequence = text('History and progress will not be kept.', 'Cronologia e progressi non saranno conservati.');
    return { database: connect(':memory:'), problems: [joinTexts([describeError(error).text, consequence])] };
  }
}
