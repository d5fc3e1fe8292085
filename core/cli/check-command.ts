import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { text } from '../common/text';
import type { CheckOptions } from '../search/check';
import { UsageError, type Arguments } from './arguments';
import { checkMany } from './batch';
import { checkFolder, type Outcome } from './check-folder';
import type { Action } from './commands';
import { EXIT } from './exit';
import { printCheckVerdicts, printFindings, verdictWord } from './print-findings';
import { printDiagnostics } from './print-source';
import { csvReport, junitReport, outcomeJson, remarkLine, remarksOf } from './reports';
import { checkSavePath, checkWritable } from './target';
import { safeJson, styled, type Output, type Piece, type Terminal } from './terminal';

const REPORTS = { csv: csvReport, junit: junitReport };
const STDOUT = '-';
const NOT_JUDGED = { 'build-error': text('does not build', 'non compila'), 'error': text('not checked', 'non verificata') };

function outcomeWord({ verdict }: Outcome): Piece {
  return verdict === 'pass' || verdict === 'fail' ? verdictWord(verdict) : styled('error', NOT_JUDGED[verdict]);
}

/** Whether standard output is left for people to read. */
function isForPeople(args: Arguments): boolean {
  const claims = Number(args.has('json')) + Object.keys(REPORTS).filter((name) => args.value(name) === STDOUT).length;
  if (claims > 1)
    throw new UsageError('Only one report can go to standard output.', 'Un solo rapporto può andare sullo standard output.');
  return claims === 0;
}

async function checkOne(args: Arguments, options: CheckOptions, { out, err, language }: Terminal): Promise<Outcome> {
  const [operand] = args.operands;
  const { outcome, listing, save } = await checkFolder(operand, options, ({ scenario, done, total }) => {
    err.status(text(`Checking: ${done}/${total} ${scenario}`, `Verifica: ${done}/${total} ${scenario}`));
  });
  err.clearStatus();
  if (args.has('json')) out.line(safeJson(outcomeJson(outcome, language), 2));
  if (isForPeople(args)) {
    printDiagnostics(out, listing, outcome.diagnostics);
    printFindings(out, listing, outcome.result?.findings ?? [], operand);
    if (outcome.result) printCheckVerdicts(out, outcome.result);
    else out.line(text('Verdict: ', 'Verdetto: '), outcomeWord(outcome));
  }
  const path = args.value('save');
  if (path !== undefined) {
    await save?.(path);
    err.line(
      save
        ? text(`Saved ${path}`, `Salvata ${path}`)
        : text('Nothing ran, so nothing was saved.', 'Nulla è stato eseguito, quindi nulla è stato salvato.'),
    );
  }
  return outcome;
}

function printSummary(out: Output, outcomes: Outcome[]): void {
  for (const outcome of outcomes) {
    const exam = outcome.result?.exam;
    out.line(
      styled('bold', outcome.operand),
      ': ',
      outcomeWord(outcome),
      ...(exam ? [text(' (exam: ', ' (esame: '), verdictWord(exam), ')'] : []),
    );
    const first = remarksOf(outcome, out.language).at(0);
    if (first) out.line('  ', remarkLine(first));
  }
  const [pass, fail, unbuilt, unread] = Object.keys(EXIT).map(
    (verdict) => outcomes.filter((outcome) => outcome.verdict === verdict).length,
  );
  out.line(
    text(
      `\n${outcomes.length} folders: ${pass} pass, ${fail} fail, ${unbuilt} do not build, ${unread} not checked.`,
      `\n${outcomes.length} cartelle: ${pass} superate, ${fail} non superate, ${unbuilt} non compilano, ${unread} non verificate.`,
    ),
  );
}

async function checkSeveral(args: Arguments, options: CheckOptions, threads: number, terminal: Terminal): Promise<Outcome[]> {
  const { out, err, language } = terminal;
  const outcomes = await checkMany(args.operands, options, threads, (outcome, done) => {
    err.line(`[${done}/${args.operands.length}] ${outcome.operand}: `, outcomeWord(outcome));
  });
  if (args.has('json'))
    out.line(
      safeJson(
        outcomes.map((outcome) => ({ folder: outcome.operand, ...outcomeJson(outcome, language) })),
        2,
      ),
    );
  if (isForPeople(args)) printSummary(out, outcomes);
  return outcomes;
}

export const checkCommand: Action = async (args, terminal) => {
  const options = {
    scenario: args.value('scenario'),
    schedules: args.integer('schedules', 1, 10_000_000),
    seed: args.integer('seed', 0, 0xffffffff),
  };
  const threads = args.integer('jobs', 1, 256) ?? availableParallelism();
  const several = args.operands.length > 1;
  if (several && args.has('save'))
    throw new UsageError('--save takes one folder at a time.', '--save vuole una cartella alla volta.');
  isForPeople(args);
  await checkSavePath(args.value('save'));
  const reports = Object.entries(REPORTS).flatMap(([name, make]) => (args.has(name) ? [{ path: args.value(name)!, make }] : []));
  for (const { path } of reports) if (path !== STDOUT) checkWritable(path);

  const outcomes = several ? await checkSeveral(args, options, threads, terminal) : [await checkOne(args, options, terminal)];
  for (const { path, make } of reports) {
    const report = make(outcomes, terminal.language);
    if (path === STDOUT) await terminal.out.data(report);
    else fs.writeFileSync(path, report);
  }
  return outcomes.reduce<number>((worst, { verdict }) => Math.max(worst, EXIT[verdict]), EXIT.pass);
};
