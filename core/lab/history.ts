import fs from 'node:fs';
import type Database from 'better-sqlite3';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import type { Attempt, AttemptDetail, Progress, Recent, Sources } from './views';

const LEVELS: Progress[] = ['not-started', 'started', 'exam-passed', 'passed'];
const RECENTS_KEPT = 50;
const RECENTS_SHOWN = 12;
/** Of each kind, so that a hundred quick runs do not push out a check. */
export const ATTEMPTS_PER_WORKSPACE = 100;
const ATTEMPTS_IN_ALL = 5000;
const ATTEMPT_COLUMNS = 'id, at, kind, scenario, verdict, exam, headline';

export interface StoredAttempt extends AttemptDetail {
  workspace: string;
  exercise: string;
}

function parseColumns<Row>(row: unknown, columns: string[]): Row {
  const fields = row as Record<string, string>;
  return { ...fields, ...Object.fromEntries(columns.map((column) => [column, JSON.parse(fields[column])])) } as Row;
}

/** What the lab remembers of the student's work: progress, recent places, attempts and unsaved text. */
export class History {
  constructor(private readonly database: Database.Database) {}

  progress(exercise: string): Progress {
    const level = this.database.prepare('SELECT level FROM progress WHERE exercise = ?').pluck().get(exercise);
    return LEVELS[(level as number | undefined) ?? 0];
  }

  /** Progress never goes down. */
  reach(exercise: string, progress: Progress): void {
    if (LEVELS.indexOf(this.progress(exercise)) >= LEVELS.indexOf(progress)) return;
    this.database.prepare('INSERT OR REPLACE INTO progress VALUES (?, ?)').run(exercise, LEVELS.indexOf(progress));
  }

  recents(kind: 'folder' | 'session'): Recent[] {
    const sql = 'SELECT path, exercise, opened_at AS openedAt FROM recents WHERE kind = ? ORDER BY rowid DESC';
    const recents = this.database.prepare(sql).all(kind) as Recent[];
    return recents.filter(({ path }) => fs.existsSync(path)).slice(0, RECENTS_SHOWN);
  }

  visit(kind: 'folder' | 'session', path: string, exercise: string): void {
    this.together(() => {
      this.database.prepare('INSERT OR REPLACE INTO recents VALUES (?, ?, ?, ?)').run(kind, path, exercise, Date.now());
      this.database
        .prepare(
          'DELETE FROM recents WHERE rowid IN (SELECT rowid FROM recents WHERE kind = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?)',
        )
        .run(kind, RECENTS_KEPT);
    });
  }

  attempts(workspace: string): Attempt[] {
    const rows = this.database
      .prepare(`SELECT ${ATTEMPT_COLUMNS} FROM attempts WHERE workspace = ? ORDER BY id DESC`)
      .all(workspace);
    return rows.map((row) => parseColumns<Attempt>(row, ['headline']));
  }

  attempt(id: number): StoredAttempt {
    const row = this.database.prepare('SELECT * FROM attempts WHERE id = ?').get(id);
    if (row) return parseColumns<StoredAttempt>(row, ['headline', 'files', 'result']);
    throw new InputError(text('That attempt is no longer in the history.', 'Quel tentativo non è più nella cronologia.'));
  }

  addAttempt(attempt: Omit<StoredAttempt, 'id' | 'at'>): number {
    const { workspace, exercise, kind, scenario, verdict, exam, headline, files, result } = attempt;
    return this.together(() => {
      const { lastInsertRowid } = this.database.prepare('INSERT INTO attempts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)').run(
        workspace,
        exercise,
        Date.now(),
        kind,
        scenario,
        verdict,
        exam,
        [headline, files, result].map((part) => JSON.stringify(part)),
      );
      this.prune(workspace, kind, Number(lastInsertRowid));
      return Number(lastInsertRowid);
    });
  }

  drafts(workspace: string): Sources {
    const rows = this.database.prepare('SELECT file, text FROM drafts WHERE workspace = ?').raw().all(workspace);
    return Object.fromEntries(rows as [string, string][]);
  }

  keepDraft(workspace: string, file: string, draft: string): void {
    this.database.prepare('INSERT OR REPLACE INTO drafts VALUES (?, ?, ?)').run(workspace, file, draft);
  }

  dropDraft(workspace: string, file: string): void {
    this.database.prepare('DELETE FROM drafts WHERE workspace = ? AND file = ?').run(workspace, file);
  }

  /** One transaction, and so one wait for the disk. */
  together<Value>(work: () => Value): Value {
    return this.database.transaction(work).immediate();
  }

  /** The latest full check that passed outlives the workspace's limit. */
  private prune(workspace: string, kind: string, newest: number): void {
    this.database
      .prepare(
        `DELETE FROM attempts
         WHERE id IN (SELECT id FROM attempts WHERE workspace = @workspace AND kind = @kind ORDER BY id DESC LIMIT -1 OFFSET @kept)
           AND id IS NOT (SELECT max(id) FROM attempts WHERE workspace = @workspace AND scenario IS NULL AND verdict = 'pass')`,
      )
      .run({ workspace, kind, kept: ATTEMPTS_PER_WORKSPACE });
    if (newest <= ATTEMPTS_IN_ALL) return;
    this.database
      .prepare('DELETE FROM attempts WHERE id IN (SELECT id FROM attempts ORDER BY id DESC LIMIT -1 OFFSET ?)')
      .run(ATTEMPTS_IN_ALL);
  }
}
