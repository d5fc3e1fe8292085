import type Database from 'better-sqlite3';

export function versionOf(database: Database.Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** Runs the steps that the database has not had yet, all or none. */
export function migrate(database: Database.Database, steps: readonly string[]): void {
  if (versionOf(database) >= steps.length) return;
  const upgrade = database.transaction(() => {
    // Asked again under the lock, since another instance may have got there first.
    for (const step of steps.slice(versionOf(database))) database.exec(step);
    database.pragma(`user_version = ${steps.length}`);
  });
  upgrade.immediate();
}
