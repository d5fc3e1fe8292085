// What only the built command can show: threads, signals, pipes and a real failing disk.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import type { Call } from '../../core/lab/contract.ts';
import { EXERCISE, SOLUTIONS } from '../../core/lab/testing/drivers.ts';
import { expect, test } from '../support/fixture.ts';
import { celab, isolatedEnvironment, serve } from '../support/hosts.ts';

function run(home: string, ...args: string[]) {
  return spawnSync(process.execPath, [celab, ...args], { cwd: home, env: isolatedEnvironment(home), encoding: 'utf8' });
}

/** `script` runs the command as "$@". */
function runInShell(home: string, script: string, ...args: string[]) {
  const options = { cwd: home, env: isolatedEnvironment(home), encoding: 'utf8' } as const;
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, celab, ...args], options);
}

function makeWorkspaces(home: string, ...drivers: (keyof typeof SOLUTIONS)[]) {
  for (const driver of drivers) {
    fs.writeFileSync(path.join(home, 'sol.txt'), SOLUTIONS[driver]);
    expect(run(home, 'new', EXERCISE, driver, '--solution', 'sol.txt').status).toBe(0);
  }
}

function callerOf(url: string) {
  const call = async (method: string, params: object) => {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ method, params }) };
    return (await fetch(`${url}api/call`, request)).json();
  };
  return call as Call;
}

test('a check of many folders goes on past bad ones, shows progress and reports in order', ({ tempDir }) => {
  makeWorkspaces(tempDir, 'short', 'broken', 'right');
  const folders = ['short', '=absent', 'broken', 'right'];
  const reports = ['--json', '--csv', 'all.csv', '--junit', 'all.xml'];
  const { status, stdout, stderr } = run(tempDir, 'check', ...folders, '--schedules', '50', ...reports);
  const verdicts = ['fail', 'error', 'build-error', 'pass'];
  expect(JSON.parse(stdout)).toMatchObject(folders.map((folder, index) => ({ folder, verdict: verdicts[index] })));
  expect(stderr).toMatch(/\[1\/4\][^]*\[4\/4\]/);
  expect(status).toBe(3);
  const rows = fs.readFileSync(path.join(tempDir, 'all.csv'), 'utf8').trimEnd().split('\n');
  expect(rows.map((row) => row.split(',').slice(0, 4).join())).toEqual([
    'folder,exercise,verdict,exam',
    `short,${EXERCISE},fail,fail`,
    "'=absent,,error,",
    `broken,${EXERCISE},build-error,`,
    `right,${EXERCISE},pass,pass`,
  ]);
  expect(fs.readFileSync(path.join(tempDir, 'all.xml'), 'utf8')).toContain('tests="4" failures="1" errors="2"');

  const plain = run(tempDir, 'check', 'right', 'short', '--scenario', 'exam', '--jobs', '1');
  expect(plain.stdout).toMatch(/^right: pass \(exam: pass\)\nshort: fail \(exam: fail\)\n {2}io\/io.cpp:\d+: [^]*1 pass, 1 fail/);
  expect(plain.status).toBe(1);
});

test('a reader that stops early is no error', ({ tempDir }) => {
  test.skip(process.platform === 'win32', 'It needs a POSIX shell.');
  makeWorkspaces(tempDir, 'right');
  run(tempDir, 'run', 'right', '--scenario', 'wrap-around', '--save', 'run.celab');
  const { stdout, stderr } = runInShell(tempDir, '("$@"; echo "status $?" >&2) | head -c 8', 'replay', 'run.celab', '--events');
  expect([stdout, stderr]).toEqual(['{"seq":0', 'status 0\n']);
});

test('when the disk fills during a save, the old session survives and the cause is named', ({ tempDir }) => {
  test.skip(process.platform === 'win32', 'It needs ulimit.');
  makeWorkspaces(tempDir, 'right');
  const save = ['run', 'right', '--save', path.join('right', 'run.celab')];
  run(tempDir, ...save);
  const before = fs.readFileSync(path.join(tempDir, 'right', 'run.celab'));
  const { status, stderr } = runInShell(tempDir, 'ulimit -f 100; "$@"', ...save);
  expect(stderr).toMatch(/disk is full.*run\.celab/);
  expect(status).toBe(3);
  expect(fs.readFileSync(path.join(tempDir, 'right', 'run.celab')).equals(before)).toBe(true);
  expect(fs.readdirSync(path.join(tempDir, 'right')).sort()).toEqual(['celab.json', 'io', 'run.celab']);
});

test('serve runs the lab, refuses a port in use, and ends cleanly during a check', async ({ tempDir }) => {
  makeWorkspaces(tempDir, 'right');
  const { url, server } = await serve([process.execPath, celab], isolatedEnvironment(tempDir));
  try {
    const call = callerOf(url);
    const params = { job: 'job', workspace: path.join(tempDir, 'right'), files: {} };
    const endless = call('check', { ...params, schedules: 10_000_000 }).catch(() => null);
    expect(await call('run', { ...params, scenario: 'exam' })).toMatchObject({
      value: { session: { result: { exam: 'pass' } } },
    });
    const second = run(tempDir, 'serve', '--port', new URL(url).port);
    expect([second.status, second.stderr]).toEqual([3, expect.stringContaining('EADDRINUSE')]);
    server.kill('SIGTERM');
    const [[status]] = await Promise.all([once(server, 'exit'), endless]);
    // Windows has no signals: there the process is simply ended.
    expect(status).toBe(process.platform === 'win32' ? null : 0);
  } finally {
    server.kill('SIGKILL');
  }
});
