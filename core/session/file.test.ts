import fs from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { InputError } from '../common/errors';
import { Random } from '../common/random';
import { checkReplaceable, openSessionFile } from './file';
import { MIGRATIONS } from './schema';
import { Session } from './session';
import { writeMadeUpSession } from './testing/runs';
import { scratchFolder } from './testing/scratch';

const sample = () => writeMadeUpSession(join(scratchFolder(), 'run.celab'), 400);
const sql = (statements: string) => (path: string) => void new Database(path).exec(statements).close();

function readEverything(path: string) {
  const session = new Session(path);
  try {
    session.audit();
    session.picture(session.info.events);
    session.density({ text: 'tail' }, 0, session.info.events, 10);
    return session.info.events;
  } finally {
    session.close();
  }
}

const ENDLESS_VIEW = `DROP TABLE run; CREATE VIEW run AS WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r)
  SELECT max(n) FROM r`;

test.each<[string, (path: string) => void, string]>([
  ['empty', (path) => fs.writeFileSync(path, ''), 'not a CE Lab session'],
  ['text', (path) => fs.writeFileSync(path, 'notes\n'.repeat(100)), 'not a CE Lab session'],
  ["another program's database", sql('PRAGMA application_id = 7'), 'not a CE Lab session'],
  ['newer', sql('PRAGMA user_version = 2'), 'newer CE Lab (format 2'],
  ['unversioned', sql('PRAGMA user_version = 0'), 'damaged'],
  ['cut short', (path) => fs.truncateSync(path, fs.statSync(path).size - 100), 'damaged'],
  ['a view for a table', sql(ENDLESS_VIEW), 'damaged'],
  ['no run', sql('DELETE FROM run'), 'damaged'],
  ['no module', sql("DELETE FROM modules WHERE name = 'io'"), 'damaged'],
  ['no pictures', sql('DELETE FROM pictures'), 'damaged'],
  ['a gap in the events', sql('DELETE FROM events WHERE seq = 7'), 'damaged'],
  ['a wrong count', sql('UPDATE run SET events = 4000000'), 'damaged'],
  ['an event that is not JSON', sql("UPDATE events SET what = '{' WHERE seq = 7"), 'damaged'],
  ['an event of the wrong shape', sql(`UPDATE events SET what = '{"kind":"console","text":[]}' WHERE seq = 4`), 'damaged'],
  ['steps out of order', sql('UPDATE events SET step = 0 WHERE seq = 9'), 'damaged'],
  ['an impossible date', sql('UPDATE run SET created_at = 9e15'), 'damaged'],
])('refuses by name, and leaves untouched: %s', (_, spoil, reason) => {
  const path = sample();
  spoil(path);
  const before = fs.readFileSync(path);
  expect(() => readEverything(path)).toThrow(reason);
  expect(() => readEverything(path)).toThrow(path);
  expect(fs.readFileSync(path).equals(before)).toBe(true);
  expect(fs.readdirSync(dirname(path))).toEqual(['run.celab']);
});

test('a session that a database tool left in WAL mode opens, with no file beside it', () => {
  const path = sample();
  sql('PRAGMA journal_mode = WAL')(path);
  expect(readEverything(path)).toBe(400);
  expect(fs.readdirSync(dirname(path))).toEqual(['run.celab']);
});

test('an older session is migrated in memory, through every step, and stays as it was on disk', () => {
  const path = sample();
  const before = fs.readFileSync(path);
  const later = [...MIGRATIONS, 'ALTER TABLE run ADD COLUMN note TEXT', "UPDATE run SET note = exercise || '!'"];
  const database = openSessionFile(path, later);
  expect(database.prepare('SELECT note FROM run').pluck().get()).toBe('made-up!');
  expect(database.pragma('user_version', { simple: true })).toBe(later.length);
  database.close();
  expect(() => openSessionFile(path, [...MIGRATIONS, 'UPDATE absent SET x = 1'])).toThrow('damaged');
  expect(fs.readFileSync(path).equals(before)).toBe(true);
});

test('only a session, or nothing, may be replaced by one', () => {
  const path = sample();
  expect(() => checkReplaceable(path)).not.toThrow();
  expect(() => checkReplaceable(`${path}.absent`)).not.toThrow();
  expect(() => checkReplaceable(dirname(path))).toThrow('not a session');
  fs.writeFileSync(path, 'int main() {}');
  expect(() => checkReplaceable(path)).toThrow('not a session');
});

test('random damage gives a clear refusal or a readable session, never anything else', () => {
  const path = sample();
  const original = fs.readFileSync(path);
  const random = new Random(1);
  let refused = 0;
  for (let round = 0; round < 300; round++) {
    const bytes = Buffer.from(original);
    // Half of the rounds aim at page headers, where SQLite keeps its structure.
    const place = () => (round % 2 ? random.below(bytes.length) : random.below(bytes.length / 4096) * 4096 + random.below(120));
    for (let hits = 1 + random.below(4); hits > 0; hits--) bytes[place()] = random.below(256);
    fs.writeFileSync(path, bytes);
    try {
      expect(readEverything(path)).toBe(400);
    } catch (error) {
      expect(error, `round ${round}`).toBeInstanceOf(InputError);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(100);
});
