import type { Draft } from '../checks/draft';
import { EXAM_SCENARIO } from '../checks/exam-judge';
import type { Rig } from '../checks/rig';
import type { Finding, SourceLine } from '../common/findings';
import type { Program, Scenario } from '../common/program';
import { Random } from '../common/random';
import type { CheckProgress, CheckResult, ScenarioResult, SearchBound, Verdict } from '../common/results';
import { explain } from './explain';
import { Explorer } from './explorer';
import { type Choice, DEFAULT_SCHEDULE, type Schedule } from './schedule';
import { findScenario } from './simulation';

const DEFAULT_SCHEDULES = 2000;
const DEFAULT_SEED = 1;
/** A default check grows to try every single placement, and still has this many schedules left for deeper ones. */
const MIN_DEEPER = 800;
const MAX_DEFAULT_SCHEDULES = 20_000;
const SCHEDULES_PER_REPORT = 25;

export interface CheckOptions {
  scenario?: string;
  /** A hard budget, though every scenario always runs once. */
  schedules?: number;
  seed?: number;
}

interface Searched {
  explorer: Explorer;
  result: ScenarioResult;
  weight: number;
}

/** Two findings with one code at one line, or with the same words, tell the student the same thing. */
function repeats(finding: Pick<Finding, 'code' | 'severity' | 'message'>, at: SourceLine | null, earlier: Finding): boolean {
  const sameLine = at?.file === earlier.file && at.line === earlier.line;
  return (
    finding.code === earlier.code &&
    finding.severity === earlier.severity &&
    (sameLine || finding.message.en === earlier.message.en)
  );
}

/** Errors come first. A call that waits for the card only hangs in `exam`, where the card cannot be let go to show why. */
function ordered(findings: readonly Finding[]): Finding[] {
  const waits = findings.some(({ code }) => code === 'blocked-call');
  const rank = ({ severity, scenario, code }: Finding): number =>
    severity === 'warning' ? 2 : Number(waits && scenario === EXAM_SCENARIO && (code === 'runaway' || code === 'deadlock'));
  return findings.toSorted((left, right) => rank(left) - rank(right));
}

class Check {
  private readonly results: ScenarioResult[] = [];
  private readonly findings: Finding[] = [];
  private readonly onlyIfRight = new Set<Finding>();
  private readonly searched: Searched[] = [];
  private readonly bound: SearchBound;
  private readonly random: Random;
  private exam: Verdict | null = null;
  private budget: number;
  private current = '';

  constructor(
    private readonly rig: Rig,
    private readonly program: Program,
    private readonly options: CheckOptions,
  ) {
    const seed = options.seed ?? DEFAULT_SEED;
    this.bound = { schedules: 0, seed, placements: 0, placementsTried: 0, depth: 0 };
    this.random = new Random(seed);
    this.budget = options.schedules ?? DEFAULT_SCHEDULES;
  }

  get progress(): CheckProgress {
    const done = this.bound.schedules;
    return { scenario: this.current, done, total: Math.max(this.budget, done), exam: this.exam };
  }

  *run(): Generator<void, CheckResult> {
    const { program, options, results } = this;
    const scenarios = options.scenario === undefined ? program.scenarios : [findScenario(program, options.scenario)];
    if (scenarios.every((scenario) => scenario.searchWeight === 0)) this.budget = scenarios.length;
    for (const scenario of scenarios) yield* this.runDefault(scenario);
    // A driver that fails with no help from the timing has enough to fix.
    if (!this.failed) yield* this.search();
    const examAloneFails = scenarios.length === 1 && this.exam === 'fail';
    const findings = ordered(this.findings.filter((finding) => !(this.failed && this.onlyIfRight.has(finding))));
    return {
      verdict: this.failed || examAloneFails ? 'fail' : 'pass',
      exam: this.exam,
      scenarios: results,
      findings,
      bound: this.bound,
    };
  }

  private get failed(): boolean {
    return this.findings.some((finding) => finding.severity === 'error');
  }

  private *runDefault(scenario: Scenario): Generator<void, void> {
    this.current = scenario.name;
    const explorer = new Explorer(this.rig, this.program, scenario);
    yield* explorer.runDefault();
    const { checks, failed } = explorer.simulation;
    const exam = checks.exam.state.verdict;
    const result: ScenarioResult = { name: scenario.name, verdict: failed || exam === 'fail' ? 'fail' : 'pass', schedules: 1 };
    this.results.push(result);
    this.exam ??= exam;
    this.bound.schedules++;
    if (explorer.singles.length > 0) this.searched.push({ explorer, result, weight: scenario.searchWeight });
    yield;
    yield* this.collect(scenario, DEFAULT_SCHEDULE, checks.watch.state.drafts);
  }

  private *collect(scenario: Scenario, schedule: Schedule, drafts: readonly Draft[]): Generator<void, void> {
    for (const draft of drafts) {
      // Explaining takes a replay, which a repeat is not worth.
      if (this.findings.some((earlier) => repeats(draft, draft.details.blame ? null : draft.site.at, earlier))) continue;
      const finding = yield* explain(this.rig, this.program, scenario, schedule, draft);
      if (draft.details.onlyIfRight) this.onlyIfRight.add(finding);
      if (!this.findings.some((earlier) => repeats(finding, finding, earlier))) this.findings.push(finding);
    }
  }

  private *search(): Generator<void, void> {
    const { searched, bound, random } = this;
    bound.placements = searched.reduce((total, { explorer }) => total + explorer.singles.length, 0);
    if (this.options.schedules === undefined) {
      this.budget = Math.max(this.budget, Math.min(bound.schedules + bound.placements + MIN_DEEPER, MAX_DEFAULT_SCHEDULES));
    }
    const followUps = Math.min(64, 2 + Math.ceil((2 * this.budget) / Math.max(1, bound.placements)));
    const singles = searched.flatMap((target) => target.explorer.singles.map((choice) => ({ target, choice }))).reverse();
    const coversAll = singles.length <= this.budget - bound.schedules;
    while (singles.length > 0 && bound.schedules < this.budget) {
      const { target, choice } = coversAll ? singles.splice(-1)[0] : random.take(singles);
      bound.placementsTried++;
      if (yield* this.fails(target, [choice], followUps)) return;
    }
    const tickets = searched.flatMap((target) => new Array<Searched>(target.weight).fill(target));
    while (tickets.length > 0 && bound.schedules < this.budget) {
      const ticket = random.below(tickets.length);
      const choices = tickets[ticket].explorer.nextDeeper(random);
      if (!choices) tickets.splice(ticket, 1);
      else if (yield* this.fails(tickets[ticket], choices, 2)) return;
    }
  }

  private *fails({ explorer, result }: Searched, choices: readonly Choice[], followUps: number): Generator<void, boolean> {
    const { bound } = this;
    this.current = result.name;
    result.schedules++;
    bound.depth = Math.max(bound.depth, choices.length);
    if (++bound.schedules % SCHEDULES_PER_REPORT === 0) yield;
    if (!(yield* explorer.run(choices))) {
      explorer.sampleFollowUps(choices, followUps, this.random);
      return false;
    }
    result.verdict = 'fail';
    const shortest = yield* explorer.shrink(choices);
    yield* explorer.run(shortest);
    const { scenario, checks } = explorer.simulation;
    yield* this.collect(scenario, { choices: shortest, manual: false }, checks.watch.state.drafts);
    return true;
  }
}

/** Judges a program: each scenario once, then the schedule search. It yields often, so that its caller can stop it. */
export function* check(rig: Rig, program: Program, options: CheckOptions = {}): Generator<CheckProgress, CheckResult> {
  const job = new Check(rig, program, options);
  const steps = job.run();
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
    yield job.progress;
  }
}
