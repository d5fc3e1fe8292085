import { t } from '../common/language.svelte';
import { app } from './app.svelte';
import type { Desk } from './desk.svelte';
import { confirm, dialogs, pickPath } from './dialogs.svelte';
import { job } from './job.svelte';
import { call } from './lab';
import { notices } from './notices.svelte';
import { showBuild, showCheck } from './runs';

export const OWN_PROGRAM = 'utente/utente.cpp';

export async function resetToSkeleton(desk: Desk): Promise<void> {
  desk.replace(await call('workspace.skeleton', { workspace: desk.request.workspace }));
  notices.inform(
    'Back to the skeleton. Undo, in each file, brings your text back.',
    'Scheletro ripristinato. Annulla, in ciascun file, recupera il tuo testo.',
  );
}

export async function importSolution(desk: Desk): Promise<void> {
  const path = await pickPath({ kind: 'solution' });
  if (path === null) return;
  desk.replace(await call('workspace.importSolution', { ...desk.request, path }));
  notices.inform(
    'Solution imported. Undo, in each file, brings your text back.',
    'Soluzione importata. Annulla, in ciascun file, recupera il tuo testo.',
  );
}

export async function exportSolution(desk: Desk): Promise<void> {
  dialogs.open = { kind: 'text', title: 'sol-es2.txt', text: await call('workspace.exportSolution', desk.request) };
}

export async function restoreAttempt(desk: Desk, attempt: number): Promise<void> {
  desk.replace((await call('history.get', { attempt })).files);
  notices.inform(
    'Attempt restored. Undo, in each file, brings your text back.',
    'Tentativo ripristinato. Annulla, in ciascun file, recupera il tuo testo.',
  );
}

export async function addOwnProgram(desk: Desk): Promise<void> {
  desk.replace({ [OWN_PROGRAM]: desk.exercise.ownProgram });
  desk.show(OWN_PROGRAM);
  await desk.save();
  desk.scenarios = await call('workspace.scenarios', { workspace: desk.request.workspace });
  if (desk.scenarios.some(({ name }) => name === 'own')) desk.scenario = 'own';
}

/** Goes through the holes of every file in turn, starting after `line` of the file on screen. */
export async function nextHole(desk: Desk, line: number): Promise<void> {
  const perFile = await Promise.all(
    desk.files.map(async ({ file, text }) => (await call('holes', { text })).map((hole) => ({ file, line: hole.open + 1 }))),
  );
  const here = Math.max(0, desk.files.indexOf(desk.shown));
  const next = perFile[here].find((hole) => hole.line > line) ?? [...perFile.slice(here + 1), ...perFile].flat()[0];
  if (next) desk.reveal(next, true);
  else notices.inform('These files have no SOLUZIONE markers.', 'In questi file non ci sono i marcatori SOLUZIONE.');
}

export async function startMock(exercise: string, minutes: number): Promise<void> {
  await app.enter(() => call('mock.start', { exercise, minutes }));
}

export async function testMock(desk: Desk): Promise<void> {
  const files = desk.onScreen;
  void desk.save();
  desk.mockTest = await job.perform('run', (id) => call('mock.test', { job: id, files }));
  showBuild(desk, desk.mockTest, files);
}

export async function handIn(desk: Desk): Promise<void> {
  await job.stop();
  const files = desk.onScreen;
  void desk.save();
  const report = await job.perform('check', (id) => call('mock.handIn', { job: id, files }));
  [desk.mock, desk.mockTest] = [null, null];
  await showCheck(desk, report, files, Math.min(report.handedInAt, report.mock.endsAt) - report.mock.startedAt);
}

export async function askToHandIn(desk: Desk): Promise<void> {
  const sure = await confirm({
    title: t('Hand in now?', 'Vuoi consegnare?'),
    body: t(
      'The clock stops, and you get the full report on what you wrote.',
      'Il tempo si ferma e ricevi il resoconto completo su ciò che hai scritto.',
    ),
    action: t('Hand in', 'Consegna'),
  });
  if (sure && desk.mock) await handIn(desk);
}

export async function abandonMock(desk: Desk): Promise<void> {
  const sure = await confirm({
    title: t('Withdraw from the mock exam?', 'Vuoi ritirarti dalla simulazione?'),
    body: t(
      'There will be no report. What you wrote stays in its folder.',
      'Non ci sarà alcun resoconto. Ciò che hai scritto resta nella sua cartella.',
    ),
    action: t('Withdraw', 'Ritirati'),
  });
  if (!sure) return;
  await call('mock.abandon', {});
  [desk.mock, desk.mockTest] = [null, null];
}
