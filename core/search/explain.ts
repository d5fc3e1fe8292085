import type { Draft, Related } from '../checks/draft';
import type { Rig } from '../checks/rig';
import { RULES } from '../checks/rules';
import type { Finding, Note, SourceLine } from '../common/findings';
import type { Picture } from '../common/picture';
import type { Program, Scenario } from '../common/program';
import { text } from '../common/text';
import { Author, type Code } from '../kernel/code';
import type { Site } from '../kernel/site';
import { BlameFinder, holeLine } from './blame';
import { SLICE_STEPS } from './limits';
import { formatToken, type Schedule } from './schedule';
import { Simulation } from './simulation';
import { Storyteller } from './story';

function toNotes(related: readonly Related[]): Note[] {
  return related.flatMap(({ message, site: { at, step } }) =>
    at && at.author !== Author.Library ? [{ file: at.file, line: at.line, message, step }] : [],
  );
}

function lineOf(code: Code, { details: { blame } }: Draft, { at }: Site): SourceLine {
  if (blame?.kind === 'hole') return holeLine(code, blame.file, blame.index);
  return at && at.author >= Author.Skeleton ? { file: at.file, line: at.line } : holeLine(code, 'io/io.cpp', -1);
}

/** Replays the run up to a draft, to settle its line and to add the picture and, for a race, the story. */
export function* explain(
  rig: Rig,
  program: Program,
  scenario: Scenario,
  schedule: Schedule,
  draft: Draft,
): Generator<void, Finding> {
  const simulation = new Simulation(rig, program, scenario, schedule);
  const { watch, model } = simulation.checks;
  const { blame, hint } = draft.details;
  const finder = new BlameFinder(simulation, blame, draft.code === 'wrong-result');
  const storyteller = schedule.choices.length > 0 && !schedule.manual ? new Storyteller(simulation) : null;
  simulation.observer = {
    happened: (what) => {
      finder.happened(what);
      storyteller?.happened(what);
    },
    accessed: (physical, size, write) => storyteller?.accessed(physical, size, write),
  };
  const reported = (): boolean => watch.state.drafts.some(({ step, code }) => step === draft.step && code === draft.code);
  let picture: Picture | null = null;
  for (let pause = SLICE_STEPS; !simulation.done && !reported();) {
    storyteller?.look();
    const nextLook = [draft.step, draft.step + 1].find((step) => step > simulation.step) ?? Infinity;
    simulation.advance(Math.min(finder.look(), pause, nextLook));
    // A finding can be held back for a while, in case a better explanation turns up: its picture is of its own moment.
    const lastMoment = reported() ? draft.step + 1 : draft.step;
    if (simulation.step <= lastMoment && simulation.step >= draft.step - 1) picture = model.picture();
    if (simulation.step < pause) continue;
    pause += SLICE_STEPS;
    yield;
  }
  const site = finder.site ?? draft.site;
  const related = [...(draft.details.related ?? [])];
  if (blame?.kind === 'write' && site.at?.line !== draft.site.at?.line) {
    related.unshift({
      message: blame.note ?? text('It was handed to the device here.', 'È stato ceduto alla periferica qui.'),
      site: draft.site,
    });
  }
  const finding: Finding = {
    code: draft.code,
    severity: draft.severity,
    ...lineOf(simulation.kernel.code, draft, site),
    message: draft.message,
    rule: RULES[draft.code].rule,
    hint: hint ?? RULES[draft.code].hint,
    related: toNotes(related),
    story: toNotes(storyteller?.tell() ?? []),
    scenario: scenario.name,
    schedule: formatToken(program, schedule),
    step: draft.step,
    picture: picture ?? model.picture(),
  };
  simulation.machine.memory.release();
  return finding;
}
