// Fifty kills, in five lives of ten. Whatever the window had acknowledged must be on the disk, whole.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { Random } from '../../core/common/random.ts';
import { editor, expectSaved, saveSession } from '../journeys/student.ts';
import { expect, test, type Lab } from '../support/fixture.ts';
import { append, driverOnDisk, runAndPass, solvedWorkspace } from './steps.ts';

const KILLS_PER_LIFE = 10;
/** A kill comes within this many milliseconds of the start of its activity: about as long as that takes. */
const ACTIVITIES = { typing: 600, running: 600, saving: 80 };
type Activity = keyof typeof ACTIVITIES;

/** The lines typed, and those whose edit, run and saved session the window confirmed. */
interface Ledger {
  typed: string[];
  saved: string[];
  ran: string[];
  sessions: Map<string, string>;
}

async function workUntilKilled(lab: Lab, ledger: Ledger, label: string, fatal: Activity, random: Random) {
  const { page } = lab;
  let killed = false;
  let killing: Promise<void> | undefined;
  const begin = (activity: Activity) => {
    if (activity !== fatal) return;
    killing ??= sleep(random.below(ACTIVITIES[fatal])).then(() => {
      killed = true;
      return lab.kill();
    });
  };
  try {
    for (let round = 0; !killed; round++) {
      const line = `// edit ${label}.${round};`;
      await editor(page).waitFor();
      begin('typing');
      ledger.typed.push(line);
      await append(page, line);
      await expectSaved(page);
      ledger.saved.push(line);
      begin('running');
      await runAndPass(page);
      ledger.ran.push(line);
      begin('saving');
      // Each life comes back to the same few names, so that saves replace earlier ones.
      const file = path.join(lab.tempDir, `session ${round}.celab`);
      await saveSession(lab, file);
      ledger.sessions.set(file, line);
    }
  } catch (error) {
    if (!killed) throw error;
  }
  await killing;
}

/** Reads a copy, so that recovering from a journal is still left for the app to do. */
function readIntact(lab: Lab, file: string, query: string): string[] {
  const copy = path.join(fs.mkdtempSync(path.join(lab.tempDir, '.copy-')), 'database');
  for (const suffix of ['', '-journal', '-wal']) if (fs.existsSync(file + suffix)) fs.copyFileSync(file + suffix, copy + suffix);
  const database = new Database(copy);
  try {
    expect(database.pragma('integrity_check', { simple: true }), file).toBe('ok');
    return database.prepare(query).pluck().all() as string[];
  } finally {
    database.close();
  }
}

function expectNothingLost(lab: Lab, ledger: Ledger, workspace: string, original: string) {
  const driver = driverOnDisk(workspace);
  const kept = ledger.typed.filter((line) => driver.includes(line));
  // A kill can fall between Enter and the line, which leaves an empty one.
  expect(driver.slice(0, original.length)).toBe(original);
  expect(driver.slice(original.length).split('\n').filter(Boolean)).toEqual(kept);
  expect(kept).toEqual(expect.arrayContaining(ledger.saved));

  const source = (file: string) => readIntact(lab, file, "SELECT text FROM sources WHERE path = 'io/io.cpp'")[0];
  const sessions = (pattern: string) => fs.globSync(pattern, { cwd: lab.tempDir }).map((file) => path.join(lab.tempDir, file));
  const recorded = sessions('data/recordings/*.celab').map(source);
  const attempts = readIntact(lab, path.join(lab.dataDir, 'history.db'), "SELECT files FROM attempts WHERE exam = 'pass'");
  for (const line of ledger.ran) {
    expect(recorded.some((text) => text.trimEnd().endsWith(line)), `a recording of ${line}`).toBe(true);
    expect(attempts.some((files) => JSON.parse(files)['io/io.cpp'].endsWith(line)), `an attempt with ${line}`).toBe(true);
  }
  const saved = new Map(sessions('*.celab').map((file) => [file, source(file)]));
  for (const [file, line] of ledger.sessions) expect(saved.get(file), file).toContain(line);
}

test.describe.configure({ mode: 'parallel', timeout: 600_000 });

for (const seed of [1, 2, 3, 4, 5]) {
  test(`${KILLS_PER_LIFE} kills while typing, running and saving lose nothing (seed ${seed})`, async ({ idleLab: lab }) => {
    const random = new Random(seed);
    const workspace = solvedWorkspace(lab);
    const original = driverOnDisk(workspace);
    const ledger: Ledger = { typed: [], saved: [], ran: [], sessions: new Map() };
    const activities = Object.keys(ACTIVITIES) as Activity[];
    for (let kill = 0; kill < KILLS_PER_LIFE; kill++) {
      await lab.start(workspace);
      await workUntilKilled(lab, ledger, String(kill), activities[(seed + kill) % activities.length], random);
      expectNothingLost(lab, ledger, workspace, original);
    }

    const page = await lab.start(workspace);
    await editor(page).press('ControlOrMeta+End');
    await expect(editor(page)).toContainText(ledger.saved.at(-1)!);
    await runAndPass(page);
    expect(await page.evaluate(() => window.celab.call('status', {}))).toMatchObject({ value: { problems: [] } });
  });
}
