import type { Finding } from '../common/findings';
import { pictureDiffers, type Picture } from '../common/picture';
import type { CheckResult, RunResult, Verdict } from '../common/results';
import { text } from '../common/text';
import { errorsFirst, verdictOf } from '../lab/recording';
import { drawPicture } from './print-picture';
import { placeOf, printRemark, shellWords, type Listing } from './print-source';
import { styled, type Output, type Piece } from './terminal';

const FAILURES_NAMED = 6;
const VERDICTS = { pass: text('pass', 'superato'), fail: text('fail', 'non superato') };
const OUTCOMES = {
  finished: text('ran to its end', 'è arrivata alla fine'),
  failed: text('was ended by an error', 'è stata interrotta da un errore'),
  waiting: text('is waiting for the card, under manual control', 'attende la scheda, comandata a mano'),
  stopped: text('was stopped', 'è stata fermata'),
};

export function verdictWord(verdict: Verdict): Piece {
  return styled(verdict === 'pass' ? 'pass' : 'error', VERDICTS[verdict]);
}

function replayCommand(operand: string, { scenario, schedule }: Finding): string {
  const folder = operand.startsWith('-') ? `./${operand}` : operand;
  return shellWords(['celab', 'run', folder, '--scenario', scenario, '--schedule', schedule]);
}

/** An empty ring on which both sides agree explains nothing. */
function isTelling(picture: Picture | null): picture is Picture {
  return picture !== null && (pictureDiffers(picture) || picture.cells.some((cell) => cell.actual.state !== 'free'));
}

/** With `operand`, each finding ends with the command that replays it on that folder. */
export function printFindings(out: Output, listing: Listing, findings: Finding[], operand?: string): void {
  for (const finding of errorsFirst(findings)) {
    printRemark(out, listing, finding, finding.message, styled('dim', ` [${finding.code}]`));
    for (const note of finding.related) printRemark(out, listing, { ...note, severity: 'note' }, note.message);
    if (finding.story.length > 0) out.line('  ', styled('note', text('How it happens:', 'Come succede:')));
    finding.story.forEach((note, index) =>
      out.line(`    ${index + 1}. `, styled('bold', placeOf(listing, note)), ': ', note.message),
    );
    for (const line of isTelling(finding.picture) ? drawPicture(finding.picture, out.language) : []) out.line('    ', line);
    out.line('  ', styled('note', text('Rule: ', 'Regola: ')), finding.rule);
    out.line('  ', styled('note', text('Hint: ', 'Suggerimento: ')), finding.hint);
    if (operand !== undefined)
      out.line('  ', styled('note', text('Replay: ', 'Per ripeterlo: ')), replayCommand(operand, finding));
    out.line();
  }
}

function printExam(out: Output, exam: Verdict | null): void {
  if (exam) out.line(text("Exam (the course's test): ", 'Esame (il test del corso): '), verdictWord(exam));
}

function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

function printSearched(out: Output, { scenarios, bound }: CheckResult): void {
  const { schedules, seed, placements, placementsTried, depth } = bound;
  out.line(
    text(
      `Searched: ${counted(schedules, 'schedule', 'schedules')} in ${counted(scenarios.length, 'scenario', 'scenarios')}, seed ${seed}.`,
      `Ricerca: ${counted(schedules, 'schedulazione', 'schedulazioni')} in ${counted(scenarios.length, 'scenario', 'scenari')}, seme ${seed}.`,
    ),
  );
  if (placements === 0) return;
  out.line(
    text(
      `Tried ${placementsTried} of the ${placements} places where one preemption can land, and up to ${depth} in one run. Other timings were not tried.`,
      `Provati ${placementsTried} dei ${placements} punti in cui può cadere una preemption, e fino a ${depth} in una esecuzione. Le altre tempistiche non sono state provate.`,
    ),
  );
}

export function printCheckVerdicts(out: Output, result: CheckResult): void {
  const failed = result.scenarios.filter(({ verdict }) => verdict === 'fail').map(({ name }) => name);
  if (failed.length > 0) {
    const share = (of: string): string => `${failed.length} ${of} ${result.scenarios.length}`;
    out.line(
      text(`Scenarios failed (${share('of')}): `, `Scenari non superati (${share('su')}): `),
      failed.slice(0, FAILURES_NAMED).join(', '),
      failed.length > FAILURES_NAMED ? ', ...' : '',
    );
  }
  printExam(out, result.exam);
  out.line(text('Verdict: ', 'Verdetto: '), verdictWord(result.verdict));
  if (result.verdict === 'pass') printSearched(out, result);
  if (result.verdict === 'pass' && result.exam === 'fail') {
    out.line(
      text(
        "This driver is right, but the course's test would reject it: heed the warning above before the exam.",
        "Questo driver è corretto, ma il test del corso lo boccerebbe: tieni conto dell'avviso qui sopra prima dell'esame.",
      ),
    );
  }
  if (result.verdict === 'fail' && result.exam === 'pass') {
    out.line(
      text(
        "The course's test would accept this driver, but it is wrong: the first replay command above is the run that breaks it.",
        "Il test del corso accetterebbe questo driver, ma è sbagliato: il primo comando qui sopra ripete l'esecuzione che lo rompe.",
      ),
    );
  }
}

export function printRunVerdict(out: Output, result: RunResult): void {
  const { scenario, outcome, steps } = result;
  printExam(out, result.exam);
  out.write(
    text(`The run of "${scenario}" `, `L'esecuzione di "${scenario}" `),
    OUTCOMES[outcome],
    text(` after ${steps} steps`, ` dopo ${steps} passi`),
  );
  const verdict = verdictOf(result);
  if (verdict) out.line(': ', verdictWord(verdict));
  else out.line('.');
}
