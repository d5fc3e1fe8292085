import type { Happening } from '../common/events';
import type { Verdict } from '../common/results';
import { text } from '../common/text';
import type { Watch } from './watch';

export const EXAM_SCENARIO = 'exam';

/** The course's test. It knows what the program printed and whether it got to its end, and nothing else. */
export class ExamJudge {
  state = { output: '', crashed: false, verdict: null as Verdict | null };

  constructor(private readonly watch: Watch) {}

  get applies(): boolean {
    return this.watch.scenario.name === EXAM_SCENARIO;
  }

  happened(what: Happening): void {
    if (what.kind === 'console' && this.applies) this.state.output += what.text;
    else if (what.kind === 'log' && what.level === 'USR' && this.applies)
      this.state.output += `${what.text.replace(/\n$/, '')}\n`;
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
    const message = watch.machine.devices.some((device) => device.withholds())
      ? text(
          "The course's card works only at set register writes, and this driver's writes do not fall on them, so its test cannot finish.",
          'La scheda del corso lavora solo in corrispondenza di certe scritture nei registri; quelle di questo driver non coincidono, quindi il test non può finire.',
        )
      : text(
          `Line ${wrong + 1} of the test's output is "${printed[wrong] ?? ''}", where the course's test wants "${wanted?.[wrong] ?? ''}".`,
          `La riga ${wrong + 1} dell'uscita del test è "${printed[wrong] ?? ''}", mentre il test del corso vuole "${wanted?.[wrong] ?? ''}".`,
        );
    watch.report('wrong-result', message, watch.here(), {
      severity: 'warning',
      blame: { kind: 'hole', file: 'io/io.cpp', index: -1 },
      hint: text(
        "No rule was broken in this run, but the course's test assumes the most direct solution. Compare what yours does differently.",
        'In questa esecuzione non è stata violata alcuna regola, ma il test del corso presuppone la soluzione più diretta. Cerca in cosa la tua se ne discosta.',
      ),
    });
  }
}
