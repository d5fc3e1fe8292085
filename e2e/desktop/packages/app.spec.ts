// The Linux package, on the test runtime. Needs root, for its namespaces.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { root } from '../../../build/paths.ts';
import { button, editor, expectSaved, expectVerdict, openExercise, run, saveSession, SOLUTIONS, typeDriver } from '../../journeys/student.ts';
import { expect, test } from '../../support/fixture.ts';
import { append, driverOnDisk, expectRings, runAndPass, solvedWorkspace } from '../steps.ts';

const NAME = 'ce-lab-test-runtime-do-not-ship';
const deb = path.join(root, 'release', `${NAME}.deb`);

/** A command that runs the app where the checkout and the system's programs, compilers and Node among them, do not exist. */
function withoutHostTools(app: string, folder: string): string {
  const script = path.join(folder, 'isolate');
  const hidden = [root, '/usr/local', '/usr/lib/gcc', '/usr/include', '/usr/bin'].filter((place) => fs.existsSync(place));
  const inner = `for place in ${hidden.map((place) => `"${place}"`).join(' ')}; do mount -t tmpfs none "$place"; done; cd /; exec "$0" "$@"`;
  fs.writeFileSync(script, `#!/bin/sh\nexec unshare --mount /bin/sh -ec '${inner}' "${app}" "$@"\n`, { mode: 0o755 });
  return script;
}

test('the package says that it is for tests only', () => {
  expect(execFileSync('dpkg-deb', ['--field', deb], { encoding: 'utf8' })).toMatch(new RegExp(`Package: ${NAME}\n[^]*FOR TESTS ONLY`));
});

test('the packaged app does the main job with no network, compiler or Node on the host', async ({ idleLab: lab }) => {
  expect(Object.keys(os.networkInterfaces()), 'run this in a network namespace, as .ci/run does').toEqual(['lo']);
  const unpacked = path.join(lab.tempDir, 'Università di Pisa');
  execFileSync('dpkg-deb', ['--extract', deb, unpacked]);
  const installed = path.join(unpacked, 'opt', NAME);
  const notices = fs.readFileSync(path.join(installed, 'resources/THIRD-PARTY-LICENSES.txt'), 'utf8');
  for (const part of ['LLVM', 'better-sqlite3', 'iced-x86', 'svelte', '@codemirror/view', 'zod', 'SIL OPEN FONT LICENSE']) {
    expect(notices).toContain(part);
  }
  lab.command = [withoutHostTools(path.join(installed, NAME), lab.tempDir)];

  let page = await lab.start();
  const { pid, zig } = await lab.app.evaluate(() => ({ pid: process.pid, zig: process.env.CELAB_ZIG }));
  expect(zig).toBe(path.join(installed, 'resources/tools/zig'));
  for (const place of ['/usr/bin', root]) expect(fs.readdirSync(`/proc/${pid}/root${place}`)).toEqual([]);

  await openExercise(page);
  await run(page);
  await expectVerdict(page, 'exam', 'fail');
  await typeDriver(lab, SOLUTIONS.right);
  await runAndPass(page);
  await button(page, 'Check').click();
  await expectVerdict(page, 'full', 'pass');
  await expectRings(page);
  const session = path.join(lab.tempDir, 'prova è.celab');
  await saveSession(lab, session);

  page = await lab.restart(session);
  await expectRings(page);
  await expect(editor(page)).toBeVisible();
});

test('a full disk is reported, and the text is saved once there is room', async ({ idleLab: lab }) => {
  const disk = path.join(lab.tempDir, 'disk');
  fs.mkdirSync(disk);
  execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=256k', 'none', disk]);
  try {
    fs.cpSync(solvedWorkspace(lab), disk, { recursive: true });
    const before = driverOnDisk(disk);
    const page = await lab.start(disk);
    await editor(page).waitFor();
    expect(() => fs.writeFileSync(path.join(disk, 'ballast'), Buffer.alloc(1 << 20))).toThrow('ENOSPC');
    await append(page, '// no room for this');
    await expect(page.getByText(/disk.* full/).first()).toBeVisible();
    expect(driverOnDisk(disk)).toBe(before);

    fs.rmSync(path.join(disk, 'ballast'));
    await lab.menu('save');
    await expectSaved(page);
    expect(driverOnDisk(disk)).toBe(`${before}\n// no room for this`);
  } finally {
    execFileSync('umount', ['--lazy', disk]);
  }
});
