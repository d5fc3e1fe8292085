import type { Happening } from '../common/events';
import type { Verdict } from '../common/results';
import { text } from '../common/text';
import type { Site } from '../kernel/site';
import type { Watch } from './watch';

export const EXAM_SCENARIO = 'exam';

const OUT_OF_STEP = text(
  "The course's card moves on only at set writes to TAIL, and this driver's writes do not fall on them, so its test cannot finish.",
  'La scheda del corso avanza solo a certe scritture in TAIL; quelle di questo driver non coincidono, quindi il test non può finire.',
);
const OUT_OF_STEP_HINT = text(
  'This run broke no rule, but the test counts on how often TAIL is written. Try once per slot, or once for all the slots in hand.',
  'Questa esecuzione non ha violato regole, ma il test conta le scritture in TAIL. Prova con una per posizione, o con una sola per tutte quelle pronte.',
);
const OUTPUT_HINT = text(
  "No rule was broken in this run, but the course's test assumes the most direct solution. Compare what yours does differently.",
  'In questa esecuzione non è stata violata alcuna regola, ma il test del corso presuppone la soluzione più diretta. Cerca in cosa la tua se ne discosta.',
);

/** The course's test. It knows what the program printed and whether it got to its end, and nothing else. */
export class ExamJudge {
  state = { output: '', crashed: false, verdict: null as Verdict | null, lastPortWrite: null as Site | null };

  constructor(private readonly watch: Watch) {}

  get applies(): boolean {
    return this.watch.scenario.name === EXAM_SCENARIO;
  }

  happened(what: Happening): void {
    if (!this.applies) return;
    if (what.kind === 'port' && what.write && what.register) this.state.lastPortWrite = this.watch.here();
    else if (what.kind === 'console') this.state.output += what.text;
    else if (what.kind === 'log' && what.level === 'USR') this.state.output += `${what.text.replace(/\n$/, '')}\n`;
  }

  /** A driver that the monitors find right is still right when this test rejects it, so that is only a warning. */
  conclude(completed: boolean): void {
    if (!this.applies) return;
    const { state, watch } = this;
    const wanted = watch.scenario.expectedOutput?.map((line) => line.trimEnd());
    const printed = state.output
      .split('\n')
      .slice(0, -1)
      .map((line) => line.trimEnd());
    const lines = Math.max(printed.length, wanted?.length ?? 0);
    const wrong = wanted ? Array.from({ length: lines }, (_, line) => printed[line] !== wanted[line]).indexOf(true) : -1;
    // With no output on record, the monitors stand in for the comparison.
    const acceptable = wanted ? wrong < 0 : !state.crashed && watch.state.drafts.every((draft) => draft.severity !== 'error');
    state.verdict = completed && acceptable ? 'pass' : 'fail';
    if (state.verdict === 'pass' || watch.state.drafts.length > 0) return;
    const details = { severity: 'warning', onlyIfRight: true } as const;
    if (state.lastPortWrite && watch.machine.devices.some((device) => device.withholds())) {
      return watch.report('wrong-result', OUT_OF_STEP, state.lastPortWrite, { ...details, hint: OUT_OF_STEP_HINT });
    }
    const message = text(
      `Line ${wrong + 1} of the test's output is "${printed[wrong] ?? ''}", where the course's test wants "${wanted?.[wrong] ?? ''}".`,
      `La riga ${wrong + 1} dell'uscita del test è "${printed[wrong] ?? ''}", mentre il test del corso vuole "${wanted?.[wrong] ?? ''}".`,
    );
    const blame = { kind: 'hole', file: 'io/io.cpp', index: -1 } as const;
    watch.report('wrong-result', message, watch.here(), { ...details, blame, hint: OUTPUT_HINT });
  }
}
