// No right driver may fail under any seed. This runs the built command, which is several times faster than the sources.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixture.ts';
import { celab, isolatedEnvironment } from '../support/hosts.ts';

const EXERCISE = '2018-06-13';
const SEEDS = 20;
const RIGHT = path.join(import.meta.dirname, '../../core/exercises', EXERCISE, 'testing/right');

test(`every right driver passes a whole check under ${SEEDS} seeds`, ({ tempDir }) => {
  test.setTimeout(40 * 60_000);
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [celab, ...args], { cwd: tempDir, env: isolatedEnvironment(tempDir), encoding: 'utf8' });
  const drivers = fs.readdirSync(RIGHT);
  expect(drivers.length).toBeGreaterThanOrEqual(10);
  for (const driver of drivers) expect(run('new', EXERCISE, driver, '--solution', path.join(RIGHT, driver)).status).toBe(0);
  for (let seed = 1; seed <= SEEDS; seed++) {
    const reports = JSON.parse(run('check', ...drivers, '--seed', String(seed), '--json').stdout);
    expect(reports, `seed ${seed}`).toMatchObject(drivers.map((folder) => ({ folder, verdict: 'pass', findings: [] })));
  }
});
