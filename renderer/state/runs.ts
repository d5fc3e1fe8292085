import type { WriteTarget } from '../../core/debug/views';
import type { BuildReport, CheckReport, SessionSummary, Sources } from '../../core/lab/contract';
import { baseName, NO_PROCESS, place } from '../common/format';
import type { Desk } from './desk.svelte';
import { pickPath } from './dialogs.svelte';
import { job } from './job.svelte';
import { call } from './lab';
import { notices } from './notices.svelte';
import { Replay } from './replay.svelte';

/** Selects the moment worth seeing first: the first error, or else the end. */
export async function showSession(desk: Desk, summary: SessionSummary, files: Sources, manual = false): Promise<Replay> {
  const sources = { ...(await call('session.sources', { session: summary.path })), ...files };
  const replay = new Replay(summary, sources, manual);
  replay.goToEvent(summary.events - 1, true);
  desk.replay?.dispose();
  [desk.replay, desk.listing, desk.opened, desk.side] = [replay, 'run', 0, 'run'];
  if (desk.findings[0]?.severity === 'error') await openFinding(desk, 0);
  return replay;
}

/** Opens one of the listed findings at its line and moment, recording its run first if another is on screen. */
export async function openFinding(desk: Desk, index: number): Promise<void> {
  const { checked, listing } = desk;
  const finding = desk.findings[index];
  const result = desk.replay?.summary.result;
  const recorded = result?.scenario === finding.scenario && result.schedule === finding.schedule;
  if (listing === 'check' && checked && !recorded) {
    if (job.kind) return;
    const summary = await job.perform('seek', (id) => call('run.finding', { job: id, attempt: checked.attempt, index }));
    await showSession(desk, summary, checked.files);
    desk.listing = 'check';
  }
  const { replay } = desk;
  if (!replay) return;
  desk.opened = index;
  desk.inspect('findings');
  desk.reveal(desk.locate(finding));
  replay.pause();
  replay.cell = finding.picture?.cells.find((cell) => cell.differences.length > 0)?.index ?? null;
  const own = replay.summary.result.findings.findIndex(({ code, step }) => code === finding.code && step === finding.step);
  const seq = replay.summary.findingEvents[own];
  if (typeof seq === 'number') replay.goToEvent(seq, true);
  else await replay.goToStep(Math.min(finding.step, replay.summary.result.steps), true);
}

export function showBuild(desk: Desk, { built, diagnostics }: BuildReport, files: Sources): void {
  [desk.build, desk.unbuilt] = [{ diagnostics, files }, !built];
  desk.attempts++;
  desk.side = 'run';
  if (!built) {
    // An earlier run's timeline beside the compiler's errors would pass for this one's.
    desk.replay?.dispose();
    [desk.replay, desk.checked, desk.listing] = [null, null, 'run'];
  }
  const first = diagnostics.find((diagnostic) => diagnostic.severity === 'error');
  if (first) desk.reveal(first);
}

export async function showCheck(desk: Desk, report: CheckReport, files: Sources, sitting: number | null = null): Promise<void> {
  showBuild(desk, report, files);
  if (!report.result) return;
  if (report.session) await showSession(desk, report.session, files);
  desk.checked = { result: report.result, attempt: report.attempt, files, sitting };
  await listCheck(desk);
}

export async function listCheck(desk: Desk): Promise<void> {
  [desk.listing, desk.opened] = ['check', 0];
  desk.inspect('findings');
  if (desk.findings[0]?.severity === 'error') await openFinding(desk, 0);
}

export async function run(desk: Desk): Promise<void> {
  const { request, scenario, manual } = desk;
  void desk.save();
  await job.perform('run', async (id) => {
    const report = await call('run', { ...request, job: id, scenario, manual });
    showBuild(desk, report, request.files);
    if (desk.checked && desk.differsFrom(desk.checked.files)) desk.checked = null;
    if (report.session) await goToFirstBreakpoint(desk, await showSession(desk, report.session, request.files, manual), id);
  });
}

/** With no breakpoint on its way, the run stays at its first error or its end. */
async function goToFirstBreakpoint(desk: Desk, replay: Replay, id: string): Promise<void> {
  const { breakpoints } = desk;
  const { outcome, steps } = replay.summary.result;
  if (breakpoints.length === 0 || outcome === 'stopped') return;
  const start = { session: replay.session, step: 0, job: id };
  const { step } = await call('debug.move', { ...start, breakpoints, motion: 'continue', direction: 'forward' });
  if (step >= steps) return;
  await replay.goToStep(step);
  if (desk.detail === 'findings') desk.detail = 'variables';
}

export async function check(desk: Desk): Promise<void> {
  const { request } = desk;
  void desk.save();
  await showCheck(desk, await job.perform('check', (id) => call('check', { ...request, job: id })), request.files);
}

/** A paused run can be looked at as far as it got. */
export async function togglePause(desk: Desk): Promise<void> {
  job.paused = !job.paused;
  if (!job.paused) return void (await call('job.resume', { job: job.id }));
  const summary = await call('job.pause', { job: job.id });
  if (summary && job.paused) await showSession(desk, summary, desk.onScreen, desk.manual);
}

/** In manual mode: the card finishes one more message, at the selected moment. */
export async function cardActs(desk: Desk, { session, step, atEnd, sources }: Replay): Promise<void> {
  const when = atEnd || step === null ? undefined : step;
  await job.perform('run', async (id) => {
    const summary = await call('run.cardActs', { job: id, session, step: when });
    const replay = await showSession(desk, summary, sources, true);
    if (when !== undefined && summary.result.outcome !== 'failed')
      await replay.goToStep(Math.min(when + 1, summary.result.steps));
  });
}

export async function findWriter(desk: Desk, target: WriteTarget): Promise<void> {
  if (!desk.replay || job.kind === 'seek') return;
  const write = await desk.replay.goToLastWrite(target);
  if (!write) return notices.inform('Nothing wrote it before this moment.', 'Nessuno lo ha scritto prima di questo istante.');
  if (write.process === NO_PROCESS) return notices.inform('The card wrote it last.', "L'ultima scrittura è della scheda.");
  const where = write.at && desk.locate(write.at);
  if (where) desk.reveal(where);
  const suffix = where ? ` (${place(where)})` : '';
  notices.inform(
    `Process ${write.process} wrote it last${suffix}.`,
    `L'ultima scrittura è del processo ${write.process}${suffix}.`,
  );
}

export async function saveSession(replay: Replay): Promise<void> {
  const { exercise, scenario } = replay.summary;
  const path = await pickPath({ kind: 'save-session', name: `${exercise}-${scenario.name}.celab` });
  if (path === null) return;
  const saved = await call('session.saveAs', { session: replay.session, path });
  notices.inform(`Session saved as ${baseName(saved.path)}.`, `Sessione salvata come ${baseName(saved.path)}.`);
}
