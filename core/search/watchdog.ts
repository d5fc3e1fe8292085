import type { Checks } from '../checks/checks';
import type { Happening } from '../common/events';
import { text, type Text } from '../common/text';
import type { Kernel } from '../kernel/kernel';
import {
  DRIVER_QUIET_STEPS,
  MAX_OUTPUT,
  OWN_PROGRAM_STEPS,
  QUIET_REQUESTS,
  QUIET_WAKEUPS,
  RELEASE_REQUESTS,
  RELEASE_STEPS,
  REQUESTS_AFTER_ERROR,
  SCENARIO_STEPS,
  SETTLE_WAKEUPS,
  STEPS_AFTER_ERROR,
  USER_QUIET_STEPS,
} from './limits';

function millions(steps: number): Text {
  const count = Math.round(steps / 1e6);
  return text(`${count} million instructions`, `${count} milioni di istruzioni`);
}

/** Tells a run that is slow from one that will never end. Progress is a call, a return, an ending or device work. */
export class Watchdog {
  state = { progressStep: 0, quietWakeups: 0, quietRequests: 0, requestsAfterError: 0, output: 0 };

  constructor(
    private readonly kernel: Kernel,
    private readonly checks: Checks,
  ) {}

  happened(what: Happening): void {
    if (what.kind === 'call' || what.kind === 'return' || what.kind === 'process') this.progressed();
    else if (what.kind === 'syscall' || what.kind === 'port') this.requested();
    else if (what.kind === 'tick' && what.woken.length > 0) this.state.quietWakeups++;
    else if (what.kind === 'console' || what.kind === 'log') this.state.output += what.text.length;
  }

  progressed(): void {
    this.state.progressStep = this.kernel.machine.step;
    this.state.quietWakeups = 0;
    this.state.quietRequests = 0;
  }

  /** Long enough without progress to stop waiting for it. */
  get isImpatient(): boolean {
    const { progressStep, quietRequests, quietWakeups } = this.state;
    return (
      this.kernel.machine.step - progressStep > RELEASE_STEPS ||
      quietRequests > RELEASE_REQUESTS ||
      quietWakeups >= SETTLE_WAKEUPS
    );
  }

  /** Reports a runaway if there is one, and says whether the run is over. */
  barks(): boolean {
    const evidence = this.evidence();
    if (evidence) this.checks.ranAway(evidence);
    return evidence !== null;
  }

  private requested(): void {
    if (this.kernel.machine.cpu.user) return;
    this.state.quietRequests++;
    this.state.requestsAfterError += Number(this.checks.watch.state.failed);
  }

  private evidence(): Text | null {
    const { kernel, state } = this;
    const { step, cpu } = kernel.machine;
    const ownProgram = kernel.scenario.entry === null && !this.checks.exam.applies;
    const running = kernel.scheduler.running;
    const computing = ownProgram && running?.role === 'user' && running.calls.length === 0;
    const quietLimit =
      computing || (ownProgram && !cpu.user && this.userHasBeenComputing) ? USER_QUIET_STEPS : DRIVER_QUIET_STEPS;
    if (step - state.progressStep > quietLimit) {
      const { en, it } = millions(quietLimit);
      return text(`it has run ${en} and nothing has come of it`, `ha eseguito ${it} senza concludere nulla`);
    }
    if (state.quietRequests > QUIET_REQUESTS) {
      return text(
        `it has made ${QUIET_REQUESTS} system calls or port accesses and nothing has come of them`,
        `ha eseguito ${QUIET_REQUESTS} chiamate di sistema o accessi alle porte senza concludere nulla`,
      );
    }
    if (state.quietWakeups > QUIET_WAKEUPS) {
      return text(
        `it has slept and woken ${QUIET_WAKEUPS} times and nothing has changed`,
        `si è sospeso e risvegliato ${QUIET_WAKEUPS} volte senza che nulla cambiasse`,
      );
    }
    if (state.output > MAX_OUTPUT)
      return text(`it has printed over ${MAX_OUTPUT >> 20} MiB`, `ha stampato più di ${MAX_OUTPUT >> 20} MiB`);
    if (state.requestsAfterError > REQUESTS_AFTER_ERROR) return text('it goes on and on', 'continua senza fine');
    const error = this.checks.watch.state.failed ? this.checks.watch.state.drafts.at(-1) : undefined;
    const limit = error ? error.step + STEPS_AFTER_ERROR : ownProgram ? OWN_PROGRAM_STEPS : SCENARIO_STEPS;
    if (step <= limit) return null;
    return text(`the run has used up its ${millions(limit).en}`, `l'esecuzione ha esaurito i suoi ${millions(limit).it}`);
  }

  /** An interrupt in the middle of a long computation is not the driver's runaway. */
  private get userHasBeenComputing(): boolean {
    return (
      this.kernel.machine.step - this.kernel.state.interruptStep < DRIVER_QUIET_STEPS &&
      this.kernel.scheduler.running?.role === 'external'
    );
  }
}
