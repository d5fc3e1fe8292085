import type Database from 'better-sqlite3';
import type { z } from 'zod';
import type { EventKind, RunEvent } from '../common/events';
import type { Picture } from '../common/picture';
import type { Program } from '../common/program';
import { countBefore, EventIndex, rankOf } from './event-index';
import { damaged, openSessionFile } from './file';
import { PictureBuilder } from './pictures';
import { rows } from './rows';
import { PICTURE_INTERVAL } from './schema';
import { searchEvents } from './search';
import type { Density, EventFilter, EventPage, Lane, LaneEvent, Position, SessionInfo } from './views';

const EVENTS_PER_READ = 1024;
const AUDIT_UP_TO_EVENTS = 20_000;

/** A recorded run, read from its rows alone. Every row is validated; a bad one throws an InputError that names the file. */
export class Session {
  readonly info: SessionInfo;
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();
  private readonly run: z.infer<typeof rows.run>;
  private readonly index: EventIndex;
  private storedProgram: Program | null = null;

  constructor(readonly path: string) {
    this.database = openSessionFile(path);
    try {
      [this.run] = this.select(rows.run, 'SELECT * FROM run LIMIT 1');
      const lanes = this.select(rows.lane, 'SELECT lane FROM lanes ORDER BY position').map((row) => row.lane);
      const chunks = this.select(rows.index, 'SELECT * FROM event_index ORDER BY first_seq');
      const search = (query: string): number[] => this.guard(() => searchEvents(this.database, query));
      this.index = new EventIndex(this.run.events, chunks, lanes, search);
      this.info = this.readInfo(lanes);
    } catch (error) {
      this.close();
      throw damaged(path, error);
    }
  }

  close(): void {
    this.database.close();
  }

  /** Reads the whole file, so that damage is found now. A long run must open at once, so it is checked only as it is read. */
  audit(): void {
    if (this.run.events > AUDIT_UP_TO_EVENTS) return;
    this.guard(() => {
      if (this.database.pragma('quick_check', { simple: true }) !== 'ok') throw new Error('failed integrity check');
      this.program();
      this.select(rows.picture, 'SELECT * FROM pictures');
      let step = 0;
      for (const event of this.allEvents()) {
        if (event.step < step) throw new Error('steps go backwards');
        step = event.step;
      }
    });
  }

  program(): Program {
    if (this.storedProgram) return this.storedProgram;
    const { exercise, platform, scenarios } = this.run;
    const sources = Object.fromEntries(this.select(rows.source, 'SELECT * FROM sources').map((row) => [row.path, row.text]));
    const images = this.select(rows.module, 'SELECT * FROM modules');
    const modules = Object.fromEntries(images.map((row) => [row.name, new Uint8Array(row.image)]));
    if (!['io', this.info.scenario.module].every((name) => Object.hasOwn(modules, name)))
      throw damaged(this.path, 'missing module');
    return (this.storedProgram = { exercise, platform, modules, sources, scenarios });
  }

  *allEvents(): Generator<RunEvent> {
    for (let first = 0; first < this.run.events; first += EVENTS_PER_READ) {
      const length = Math.min(EVENTS_PER_READ, this.run.events - first);
      yield* this.readEvents(Array.from({ length }, (_, offset) => first + offset));
    }
  }

  /** Null past the last event. */
  event(seq: number): LaneEvent | null {
    return seq < this.run.events ? this.withLane(this.readEvents([seq])[0]) : null;
  }

  /** `limit` matching events, from `offset` among them or centred on the event `around`. */
  page(filter: EventFilter | undefined, where: { offset?: number; around?: number }, limit: number): EventPage {
    const matches = this.index.matching(filter);
    if (where.around === undefined) return this.slice(matches, where.offset ?? 0, limit);
    const centred = Math.min(rankOf(matches, where.around) - (limit >> 1), matches.length - limit);
    return this.slice(matches, Math.max(0, centred), limit);
  }

  /** The last `limit` events of those kinds, up to and including `seq`. `total` counts only as far. */
  latest(kinds: EventKind[], seq: number, limit: number): EventPage {
    const all = this.index.matching({ kinds });
    const matches = all.subarray(0, rankOf(all, seq + 1));
    return this.slice(matches, Math.max(0, matches.length - limit), limit);
  }

  /** The nearest match strictly after or before `seq`. Null stands for the moment before the first event. */
  nextEvent(filter: EventFilter | undefined, seq: number | null, forward: boolean): LaneEvent | null {
    const matches = this.index.matching(filter);
    const from = seq ?? -1;
    const rank = forward ? rankOf(matches, from + 1) : rankOf(matches, from) - 1;
    return rank >= 0 && rank < matches.length ? this.event(matches[rank]) : null;
  }

  density(filter: EventFilter | undefined, from: number, to: number, buckets: number): Density {
    return this.index.density(filter, from, to, buckets);
  }

  position(step: number): Position {
    const reached = countBefore(this.run.events, (seq) => this.readEvents([seq])[0].step > step);
    return { step, seq: reached > 0 ? reached - 1 : null };
  }

  /** As it is once the event `seq` has happened. */
  picture(seq: number): Picture | null {
    const stored = this.select(rows.picture, 'SELECT * FROM pictures WHERE seq <= ? ORDER BY seq DESC LIMIT 1', seq).at(0);
    const rings = this.index.matching({ kinds: ['ring'] });
    const changes = rings.subarray(stored ? rankOf(rings, stored.seq + 1) : 0, rankOf(rings, seq + 1));
    if (changes.length > PICTURE_INTERVAL) throw damaged(this.path, 'missing picture');
    const builder = new PictureBuilder(stored?.picture);
    for (const { what } of this.readEvents([...changes])) if (what.kind === 'ring') builder.apply(what);
    return builder.picture();
  }

  private readInfo(lanes: Lane[]): SessionInfo {
    const { run } = this;
    const scenario = run.scenarios.find(({ name }) => name === run.scenario);
    const findings = this.select(rows.finding, 'SELECT seq, finding FROM findings ORDER BY position');
    const references = [run.first_difference, ...findings.map((row) => row.seq)];
    const lastSeq = (this.database.prepare('SELECT max(seq) FROM events').pluck().get() as number | null) ?? -1;
    if (!scenario || lastSeq !== run.events - 1 || references.some((seq) => seq !== null && seq > lastSeq)) {
      throw new Error('the tables disagree');
    }
    const { schedule, outcome, exam, steps } = run;
    return {
      exercise: run.exercise,
      createdAt: run.created_at,
      appVersion: run.app_version,
      scenario,
      result: { scenario: run.scenario, schedule, outcome, exam, findings: findings.map((row) => row.finding), steps },
      events: run.events,
      duration: run.duration,
      lanes,
      findingEvents: findings.map((row) => row.seq ?? this.position(row.finding.step).seq),
      firstDifference: run.first_difference,
    };
  }

  private slice(matches: Uint32Array, offset: number, limit: number): EventPage {
    const events = this.readEvents([...matches.subarray(offset, offset + limit)]);
    return { total: matches.length, offset, events: events.map((event) => this.withLane(event)) };
  }

  private withLane(event: RunEvent): LaneEvent {
    return Object.assign(event, { lane: this.index.laneOf(event.seq) });
  }

  /** `seqs` must be in order. */
  private readEvents(seqs: number[]): RunEvent[] {
    const sql = 'SELECT * FROM events WHERE seq IN (SELECT value FROM json_each(?)) ORDER BY seq';
    const events = this.select(rows.event, sql, JSON.stringify(seqs));
    const whole = events.every(({ seq, what }, offset) => seq === seqs[offset] && what.kind === this.index.kindOf(seq));
    if (events.length !== seqs.length || !whole) throw damaged(this.path, 'missing events');
    return events;
  }

  private select<Row>(schema: z.ZodType<Row>, sql: string, ...values: (number | string)[]): Row[] {
    return this.guard(() => {
      const statement = this.statements.get(sql) ?? this.database.prepare(sql);
      this.statements.set(sql, statement);
      return statement.all(values).map((row) => schema.parse(row));
    });
  }

  private guard<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      throw damaged(this.path, error);
    }
  }
}
