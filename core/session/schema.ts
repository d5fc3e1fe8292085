/** `CELB`, in the header of every session file. */
export const APPLICATION_ID = 0x43454c42;

export const MAX_EVENTS = 5_000_000;

/**
 * Step `n` takes a file from version `n` to `n + 1`; the first makes the tables. A released step never changes:
 * files are recognised by having exactly the tables that their steps make.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE run (
     exercise TEXT NOT NULL, app_version TEXT NOT NULL, created_at INTEGER NOT NULL, platform TEXT NOT NULL,
     scenarios TEXT NOT NULL, scenario TEXT NOT NULL, schedule TEXT NOT NULL, outcome TEXT NOT NULL, exam TEXT,
     steps INTEGER NOT NULL, events INTEGER NOT NULL, duration REAL NOT NULL, first_difference INTEGER);
   CREATE TABLE sources (path TEXT PRIMARY KEY, text TEXT NOT NULL);
   CREATE TABLE modules (name TEXT PRIMARY KEY, image BLOB NOT NULL);
   CREATE TABLE findings (position INTEGER PRIMARY KEY, seq INTEGER, finding TEXT NOT NULL);
   CREATE TABLE lanes (position INTEGER PRIMARY KEY, lane TEXT NOT NULL);
   CREATE TABLE events (
     seq INTEGER PRIMARY KEY, step INTEGER NOT NULL, time REAL NOT NULL, process INTEGER NOT NULL,
     file TEXT, line INTEGER, what TEXT NOT NULL);
   CREATE TABLE event_index (first_seq INTEGER PRIMARY KEY, kinds BLOB NOT NULL, lanes BLOB NOT NULL);
   CREATE TABLE pictures (seq INTEGER PRIMARY KEY, picture TEXT NOT NULL);`,
];

/** Events in one row of `event_index`: a byte each in `kinds`, two (little-endian) in `lanes`. */
export const INDEX_CHUNK = 65_536;
/** Ring events hold only what changed, so every so many the whole picture is stored. */
export const PICTURE_INTERVAL = 64;
