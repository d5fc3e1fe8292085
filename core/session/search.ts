import type Database from 'better-sqlite3';

const MAX_WORDS = 8;

function like(fragment: string): string {
  return `%${fragment.replace(/[\\%_]/g, '\\$&')}%`;
}

/** An SQL condition on `events`, with its parameters, for one word of a search. */
function condition(word: string): [string, unknown[]] {
  const place = /^(.*\.\w+):(\d+)$/.exec(word);
  if (place) return ["(line = ? AND file LIKE ? ESCAPE '\\')", [Number(place[2]), like(place[1])]];
  const tests = ["what LIKE ? ESCAPE '\\'"];
  const values: unknown[] = [like(JSON.stringify(word).slice(1, -1))];
  if (/[./]/.test(word)) {
    tests.push("file LIKE ? ESCAPE '\\'");
    values.push(like(word));
  }
  if (/^0x[0-9a-f]{1,16}$/i.test(word)) {
    // Numbers are stored in decimal, and addresses as signed.
    tests.push('what GLOB ?');
    values.push(`*[:,[]${Number(BigInt.asIntN(64, BigInt(word)))}[],}]*`);
  }
  tests.push(`what LIKE '{"kind":"packet"%' || ?`);
  values.push(`${Buffer.from(word).toString('hex')}%`);
  return [`(${tests.join(' OR ')})`, values];
}

/** The events that hold every word, in order. Packets are searched as text too. */
export function searchEvents(database: Database.Database, query: string): number[] {
  const conditions = query.trim().split(/\s+/).slice(0, MAX_WORDS).map(condition);
  const statement = database.prepare(`SELECT seq FROM events WHERE ${conditions.map(([sql]) => sql).join(' AND ')} ORDER BY seq`);
  return statement.pluck().all(conditions.flatMap(([, values]) => values)) as number[];
}
