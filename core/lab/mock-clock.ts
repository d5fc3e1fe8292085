import type Database from 'better-sqlite3';
import { text } from '../common/text';
import { Refusal } from './errors';
import type { MockExam } from './views';

/** The mock exam under way, if any. It is stored, so its clock runs on through a restart and binds every instance. */
export class MockClock {
  constructor(private readonly database: Database.Database) {}

  current(): MockExam | null {
    const sql = 'SELECT exercise, workspace, started_at AS startedAt, ends_at AS endsAt FROM mock';
    return (this.database.prepare(sql).get() as MockExam | undefined) ?? null;
  }

  require(): MockExam {
    const mock = this.current();
    if (mock) return mock;
    throw new Refusal('input', text('No mock exam is under way.', "Non c'è nessuna simulazione d'esame in corso."));
  }

  /** Refuses anything that would tell more about the exercise being sat than the course's test does. */
  forbid(exercise: string): void {
    if (this.current()?.exercise !== exercise) return;
    throw new Refusal(
      'mock-exam',
      text(
        `A mock exam on ${exercise} is under way: until you hand it in or abandon it, only the course's test is available.`,
        `È in corso una simulazione d'esame su ${exercise}: finché non consegni o rinunci è disponibile solo il test del corso.`,
      ),
    );
  }

  start(exercise: string, workspace: string, minutes: number): void {
    const now = Date.now();
    this.database
      .prepare('INSERT INTO mock VALUES (1, ?, ?, ?, ?)')
      .run(exercise, workspace, now, now + Math.round(minutes * 60_000));
  }

  end(): void {
    this.database.exec('DELETE FROM mock');
  }
}
