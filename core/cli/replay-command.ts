import { resolve } from 'node:path';
import { text } from '../common/text';
import { errorsFirst, verdictOf } from '../lab/recording';
import { verifySession, type Divergence } from '../lab/verify';
import { Session } from '../session/session';
import type { Action } from './commands';
import { EXIT } from './exit';
import { printFindings, printRunVerdict } from './print-findings';
import { findingJson } from './reports';
import { safeJson, styled, type Output } from './terminal';

const CHUNK_CHARACTERS = 1 << 16;

async function printEvents(out: Output, session: Session): Promise<void> {
  let chunk = '';
  for (const { what, ...event } of session.allEvents()) {
    chunk += `${safeJson({ ...event, kind: what.kind, what })}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    await out.data(chunk);
    chunk = '';
  }
  await out.data(chunk);
}

function summaryJson(out: Output, { info }: Session): object {
  const { exercise, appVersion, createdAt, events, firstDifference, result } = info;
  const { scenario, schedule, outcome, exam, steps } = result;
  const findings = errorsFirst(result.findings).map((finding) => findingJson(finding, out.language));
  const run = { exercise, scenario, schedule, outcome, verdict: verdictOf(result), exam, steps, events, firstDifference };
  return { ...run, findings, appVersion, createdAt: new Date(createdAt).toISOString() };
}

function printSummary(out: Output, session: Session): void {
  const { exercise, appVersion, createdAt, events, scenario, result } = session.info;
  const date = new Date(createdAt).toISOString();
  out.line(styled('bold', `${exercise}, ${scenario.name}: `), scenario.title);
  out.line(text('Schedule: ', 'Schedulazione: '), result.schedule);
  out.line(
    text(
      `${events} events, recorded ${date} by CE Lab ${appVersion}.\n`,
      `${events} eventi, registrati il ${date} da CE Lab ${appVersion}.\n`,
    ),
  );
  printFindings(out, { sources: session.program().sources, shown: {} }, result.findings);
  printRunVerdict(out, result);
}

function printVerification(out: Output, events: number, divergence: Divergence | null): void {
  if (!divergence) {
    out.line(
      styled('pass', text('Verified: ', 'Verificata: ')),
      text(`all ${events} events are identical.`, `tutti i ${events} eventi sono identici.`),
    );
    return;
  }
  const { seq, stored, executed } = divergence;
  const where =
    stored || executed
      ? text(`event ${seq} differs.`, `l'evento ${seq} è diverso.`)
      : text('the result differs.', 'il risultato è diverso.');
  out.line(styled('error', text('Mismatch: ', 'Non corrisponde: ')), where);
  if (stored) out.line(text('  stored:   ', '  salvato:  '), safeJson(stored));
  if (executed) out.line(text('  executed: ', '  eseguito: '), safeJson(executed));
}

/** The exit status is about the file, not about the driver in it: 1 means that `--verify` found a difference. */
export const replayCommand: Action = async (args, { out, err }) => {
  const session = new Session(resolve(args.operands[0]));
  try {
    session.audit();
    const verify = args.has('verify');
    const divergence = verify ? verifySession(session) : null;
    if (args.has('events')) await printEvents(out, session);
    else if (args.has('json'))
      out.line(safeJson({ ...summaryJson(out, session), ...(verify && { verified: !divergence, divergence }) }, 2));
    else printSummary(out, session);
    if (verify) printVerification(args.has('events') || args.has('json') ? err : out, session.info.events, divergence);
    return divergence ? EXIT.fail : EXIT.pass;
  } finally {
    session.close();
  }
};
