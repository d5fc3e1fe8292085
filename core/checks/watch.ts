import { hex } from '../common/address';
import type { FindingCode } from '../common/findings';
import type { Scenario } from '../common/program';
import { text, type Text } from '../common/text';
import type { Kernel } from '../kernel/kernel';
import type { Call, Process } from '../kernel/process';
import type { Site } from '../kernel/site';
import type { Machine } from '../machine/machine';
import { Draft, type DraftDetails } from './draft';
import { PointerMonitor } from './pointer-monitor';
import type { PrimitiveRule } from './rig';

const MAX_WARNINGS = 8;

/** Small numbers read best in decimal, addresses in hexadecimal. */
export function showNumber(value: number): string {
  return value >= 0 && value < 0x10000 ? String(value) : hex(value);
}

function showCall(call: Call): string {
  return `${call.name}(${call.args.map(showNumber).join(', ')})`;
}

/** What monitors and models share: a view of the run, and the place to report to. */
export class Watch {
  /** At most one error, since whatever follows the first is its echo. */
  state = { drafts: [] as Draft[], failed: false };
  /** Set when the picture may have changed; whoever draws it clears this. */
  pictureIsStale = true;
  readonly machine: Machine;
  readonly scenario: Scenario;
  readonly pointers: PointerMonitor;

  constructor(
    readonly kernel: Kernel,
    private readonly primitives: readonly PrimitiveRule[],
    /** May name an earlier mistake, of which an error with this code is only a symptom. */
    private readonly causeOf: (code: FindingCode) => Draft | null,
  ) {
    this.machine = kernel.machine;
    this.scenario = kernel.scenario;
    this.pointers = new PointerMonitor(this);
  }

  get running(): Process | null {
    return this.kernel.scheduler.running;
  }

  /** The primitive that the running process is in. It is still there during its `return` or `abort` event. */
  get call(): Call | null {
    return this.running?.calls.at(-1) ?? null;
  }

  here(): Site {
    return this.kernel.here();
  }

  ruleOf(call: Call): PrimitiveRule | null {
    return this.primitives.find((primitive) => primitive.name === call.name) ?? null;
  }

  redraw(): void {
    this.pictureIsStale = true;
    this.machine.cpu.requestStop();
  }

  /** Words a finding without reporting it yet. It notes the call, if any, that the site's process is in. */
  draft(code: FindingCode, message: Text, site: Site = this.here(), details: DraftDetails = {}): Draft {
    const call = this.kernel.scheduler.find(site.process)?.calls[0];
    const related = [...(details.related ?? [])];
    if (call && call.site.step <= site.step) {
      related.push({ message: text(`The call was ${showCall(call)}.`, `La chiamata era ${showCall(call)}.`), site: call.site });
    }
    return new Draft(code, message, site, this.machine.step, { ...details, related });
  }

  report(code: FindingCode, message: Text, site: Site = this.here(), details: DraftDetails = {}): void {
    if (!this.state.failed) this.submit(this.draft(code, message, site, details));
  }

  /** For a wrong result. It points at the `return` statement, or at whatever aborted the caller. */
  reportResult(code: FindingCode, message: Text, details: DraftDetails = {}): void {
    const site = this.here();
    this.report(code, message, site, { blame: { kind: 'return', process: site.process, step: site.step }, ...details });
  }

  submit(draft: Draft): void {
    const { state } = this;
    if (state.failed) return;
    if (draft.severity === 'error') {
      state.drafts.push(this.causeOf(draft.code) ?? draft);
      state.failed = true;
    } else if (
      state.drafts.length < MAX_WARNINGS &&
      !state.drafts.some((old) => old.code === draft.code && old.site.at === draft.site.at)
    ) {
      state.drafts.push(draft);
    }
    this.redraw();
  }
}
