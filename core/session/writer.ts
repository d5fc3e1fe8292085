import fs from 'node:fs';
import Database from 'better-sqlite3';
import { version } from '../../package.json';
import type { RunEvent } from '../common/events';
import type { Program } from '../common/program';
import type { RunResult } from '../common/results';
import { EVENT_KINDS } from './event-kinds';
import { LaneList } from './lanes';
import { migrate } from './migrate';
import { PictureBuilder } from './pictures';
import { APPLICATION_ID, INDEX_CHUNK, MIGRATIONS, PICTURE_INTERVAL } from './schema';
import { StagedFile } from './staged-file';

const KIND_CODES = new Map(EVENT_KINDS.map((kind, code) => [kind, code]));
const ROWS_PER_INSERT = 64;

/** Binding values is most of the cost of recording, so only the first `seq` is bound: SQLite counts on from it. */
function insertEvents(database: Database.Database, rows: number): Database.Statement {
  return database.prepare(`INSERT INTO events VALUES (?, ?, ?, ?, ?, ?, ?)${', (NULL, ?, ?, ?, ?, ?, ?)'.repeat(rows - 1)}`);
}

/** The file is not at its destination until it is complete, so a journal would protect nothing. */
function connect(path: string): Database.Database {
  const database = new Database(path);
  database.pragma('journal_mode = MEMORY');
  database.pragma('synchronous = OFF');
  return database;
}

/** Records one run. Nothing appears at `path` until `finish`, and then it appears whole. */
export class SessionWriter {
  events = 0;
  private readonly staged: StagedFile;
  private readonly database: Database.Database;
  private readonly insertBatch: Database.Statement;
  private readonly lanes = new LaneList();
  private readonly pictures = new PictureBuilder();
  private readonly kindCodes = Buffer.alloc(INDEX_CHUNK);
  private readonly lanePositions = Buffer.alloc(INDEX_CHUNK * 2);
  private readonly findingEvents = new Map<number, number>();
  private pending: unknown[] = [];
  private ringEvents = 0;
  private firstDifference: number | null = null;
  private duration = 0;

  constructor(
    path: string,
    private readonly program: Program,
  ) {
    this.staged = new StagedFile(path);
    this.database = this.staged.guard(() => connect(this.staged.path));
    this.insertBatch = this.guard(() => {
      this.database.pragma(`application_id = ${APPLICATION_ID}`);
      migrate(this.database, MIGRATIONS);
      this.database.exec('BEGIN');
      const addSource = this.database.prepare('INSERT INTO sources VALUES (?, ?)');
      for (const entry of Object.entries(program.sources)) addSource.run(entry);
      const addModule = this.database.prepare('INSERT INTO modules VALUES (?, ?)');
      for (const entry of Object.entries(program.modules)) addModule.run(entry);
      return insertEvents(this.database, ROWS_PER_INSERT);
    });
  }

  /** Events must come in order, from `seq` 0. */
  add(event: RunEvent): void {
    const { seq, what } = event;
    if (this.pending.length === 0) this.pending.push(seq);
    this.pending.push(event.step, event.time, event.process, event.file, event.line, JSON.stringify(what));
    this.kindCodes[seq % INDEX_CHUNK] = KIND_CODES.get(what.kind)!;
    this.lanePositions.writeUInt16LE(this.lanes.place(event), (seq % INDEX_CHUNK) * 2);
    this.duration = event.time;
    this.events++;
    if (what.kind === 'finding') this.findingEvents.set(what.index, seq);
    if (what.kind === 'ring') {
      if (what.differs) this.firstDifference ??= seq;
      this.pictures.apply(what);
      if (++this.ringEvents % PICTURE_INTERVAL === 0) this.guard(() => this.storePicture(seq));
    }
    if (this.events % ROWS_PER_INSERT === 0) this.guard(() => this.storeBatch());
  }

  finish(result: RunResult): void {
    this.guard(() => {
      this.complete(this.database, result);
      this.database.exec('COMMIT').close();
    });
    this.staged.commit();
  }

  /** Writes what is recorded so far as a session of its own. The recording can go on. */
  copySoFar(path: string, result: RunResult): void {
    this.guard(() => this.database.exec('COMMIT; BEGIN'));
    const copy = new StagedFile(path);
    copy.guard(() => {
      fs.copyFileSync(this.staged.path, copy.path);
      const database = connect(copy.path);
      try {
        this.complete(database, result);
      } finally {
        database.close();
      }
    });
    copy.commit();
  }

  abandon(): void {
    this.database.close();
    this.staged.discard();
  }

  private guard<Value>(work: () => Value): Value {
    return this.staged.guard(() => {
      try {
        return work();
      } catch (error) {
        this.database.close();
        throw error;
      }
    });
  }

  private storePicture(seq: number): void {
    this.database.prepare('INSERT INTO pictures VALUES (?, ?)').run(seq, JSON.stringify(this.pictures.picture()));
  }

  private storeBatch(): void {
    this.insertBatch.run(...this.pending);
    this.pending = [];
    if (this.events % INDEX_CHUNK === 0) this.storeIndex(this.database, INDEX_CHUNK);
  }

  private storeIndex(database: Database.Database, count: number): void {
    database
      .prepare('INSERT INTO event_index VALUES (?, ?, ?)')
      .run(this.events - count, this.kindCodes.subarray(0, count), this.lanePositions.subarray(0, count * 2));
  }

  private complete(database: Database.Database, result: RunResult): void {
    if (this.pending.length > 0) insertEvents(database, this.events % ROWS_PER_INSERT).run(this.pending);
    if (this.events % INDEX_CHUNK > 0) this.storeIndex(database, this.events % INDEX_CHUNK);
    const addLane = database.prepare('INSERT INTO lanes VALUES (?, ?)');
    this.lanes.lanes.forEach((lane, position) => addLane.run(position, JSON.stringify(lane)));
    const addFinding = database.prepare('INSERT INTO findings VALUES (?, ?, ?)');
    result.findings.forEach((finding, position) => {
      addFinding.run(position, this.findingEvents.get(position) ?? null, JSON.stringify(finding));
    });
    const { exercise, platform, scenarios } = this.program;
    database
      .prepare('INSERT INTO run VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)')
      .run(
        [exercise, version, Date.now(), JSON.stringify(platform), JSON.stringify(scenarios)],
        [result.scenario, result.schedule, result.outcome, result.exam, result.steps],
        [this.events, this.duration, this.firstDifference],
      );
  }
}
