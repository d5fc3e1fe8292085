import fs from 'node:fs';
import Database from 'better-sqlite3';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import { migrate, versionOf } from './migrate';
import { APPLICATION_ID, MIGRATIONS } from './schema';

const MAGIC = 'SQLite format 3\0';
const HEADER = { size: 100, pageSize: 16, writeFormat: 18, readFormat: 19, pages: 28, version: 60, application: 68 };
const MAX_SESSION_BYTES = 2 ** 31 - 1;

export function damaged(path: string, cause: unknown): InputError {
  if (cause instanceof InputError) return cause;
  const error = new InputError(
    text(
      `${path} is a damaged session and cannot be read. It was left untouched.`,
      `${path} è una sessione danneggiata e non si può leggere. Il file non è stato modificato.`,
    ),
  );
  return Object.assign(error, { cause });
}

/** Read without SQLite, which could repair or lock a file that is not ours. Null if it is no session. */
function readHeader(path: string): Buffer | null {
  if (!fs.statSync(path).isFile()) return null;
  const header = Buffer.alloc(HEADER.size);
  const descriptor = fs.openSync(path, 'r');
  try {
    fs.readSync(descriptor, header);
  } finally {
    fs.closeSync(descriptor);
  }
  const ours = header.toString('latin1', 0, MAGIC.length) === MAGIC && header.readUInt32BE(HEADER.application) === APPLICATION_ID;
  return ours ? header : null;
}

/** A session may replace another, or an empty file, but never something else of the student's. */
export function checkReplaceable(path: string): void {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (!existing || (existing.isFile() && existing.size === 0) || readHeader(path)) return;
  throw new InputError(
    text(
      `${path} already exists and is not a session, so it was not replaced. Choose another name.`,
      `${path} esiste già e non è una sessione, quindi non è stato sostituito. Scegli un altro nome.`,
    ),
  );
}

function checkedHeader(path: string, newest: number): Buffer {
  const header = readHeader(path);
  if (!header) throw new InputError(text(`${path} is not a CE Lab session.`, `${path} non è una sessione di CE Lab.`));
  const version = header.readUInt32BE(HEADER.version);
  if (version > newest) {
    throw new InputError(
      text(
        `${path} was saved by a newer CE Lab (format ${version}; this one reads up to ${newest}). Update CE Lab to open it.`,
        `${path} è stata salvata da un CE Lab più recente (formato ${version}; questo legge fino al ${newest}). Aggiorna CE Lab per aprirla.`,
      ),
    );
  }
  const { size } = fs.statSync(path);
  if (size > MAX_SESSION_BYTES) {
    throw new InputError(text(`${path} is too large: the limit is 2 GiB.`, `${path} è troppo grande: il limite è 2 GiB.`));
  }
  const cutShort = size < header.readUInt16BE(HEADER.pageSize) * header.readUInt32BE(HEADER.pages);
  if (version === 0 || cutShort) throw damaged(path, 'bad header');
  return header;
}

function describeTables(database: Database.Database): string {
  return JSON.stringify(database.prepare('SELECT type, name, sql FROM sqlite_schema ORDER BY name').all());
}

const knownTables = new Map<string, string>();

function tablesAfter(steps: readonly string[]): string {
  const key = steps.join();
  const known = knownTables.get(key);
  if (known) return known;
  const model = new Database(':memory:');
  migrate(model, steps);
  const tables = describeTables(model);
  model.close();
  knownTables.set(key, tables);
  return tables;
}

/** A view or a trigger in place of a table could make a query run for ever. */
function checkTables(database: Database.Database, steps: readonly string[]): void {
  if (describeTables(database) !== tablesAfter(steps.slice(0, versionOf(database)))) throw new Error('unexpected tables');
}

function copyInMemory(path: string): Database.Database {
  const bytes = fs.readFileSync(path);
  bytes[HEADER.writeFormat] = bytes[HEADER.readFormat] = 1;
  return new Database(bytes);
}

/** Never writes to the file or beside it. An older one, or one left in WAL mode, is read from a copy in memory. */
export function openSessionFile(path: string, steps: readonly string[] = MIGRATIONS): Database.Database {
  const header = checkedHeader(path, steps.length);
  const inPlace = header.readUInt32BE(HEADER.version) === steps.length && header[HEADER.readFormat] === 1;
  let database: Database.Database | null = null;
  try {
    database = inPlace ? new Database(path, { readonly: true, fileMustExist: true }) : copyInMemory(path);
    database.pragma('trusted_schema = OFF');
    database.pragma('cell_size_check = ON');
    checkTables(database, steps);
    migrate(database, steps);
    return database;
  } catch (error) {
    database?.close();
    throw damaged(path, error);
  }
}
