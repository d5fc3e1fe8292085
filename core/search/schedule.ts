import { createHash } from 'node:crypto';
import { InputError } from '../common/errors';
import type { Program } from '../common/program';
import { text } from '../common/text';
import { loadModule } from '../kernel/code';

/** `card`: one device does one piece of work. `burst`: it does all that it can. `tick`: the timer fires. */
export type Action = 'card' | 'burst' | 'tick';

/** Something that the hardware does once `step` steps are complete, before the next instruction. */
export interface Choice {
  step: number;
  action: Action;
  device: number;
}

/** The one source of nondeterminism. With no choices, the devices keep the scenario's own pace. */
export interface Schedule {
  /** In step order. */
  choices: readonly Choice[];
  /** The devices act only when a choice says so. */
  manual: boolean;
}

export const DEFAULT_TOKEN = 'default';
export const DEFAULT_SCHEDULE: Schedule = { choices: [], manual: false };

const LETTERS: Record<Action, string> = { card: 'c', burst: 'b', tick: 't' };
const ACTIONS: Record<string, Action> = { c: 'card', b: 'burst', t: 'tick' };
const TOKEN = /^([sm])([0-9a-f]{6})((?:-[cbt]\d{1,10}(?:d\d)?){0,4096})$/;

/** Choices are placed by step, so they mean nothing in other code. Comments and blank lines do not count. */
function fingerprint(program: Program): string {
  const hash = createHash('sha256');
  for (const segment of loadModule(program, 'io').image.segments) hash.update(segment.bytes);
  return hash.digest('hex').slice(0, 6);
}

export function choicesKey(choices: readonly Choice[]): string {
  return choices.map(({ step, action, device }) => `-${LETTERS[action]}${step}${device > 0 ? `d${device}` : ''}`).join('');
}

export function formatToken(program: Program, { choices, manual }: Schedule): string {
  return choices.length === 0 && !manual ? DEFAULT_TOKEN : `${manual ? 'm' : 's'}${fingerprint(program)}${choicesKey(choices)}`;
}

export function parseToken(program: Program, token: string): Schedule {
  if (token === '' || token === DEFAULT_TOKEN) return DEFAULT_SCHEDULE;
  const [, kind, build, list] = TOKEN.exec(token) ?? [];
  if (!kind) {
    throw new InputError(
      text(
        `"${token.slice(0, 60)}" is not a schedule. Copy one from a finding, or use "${DEFAULT_TOKEN}".`,
        `"${token.slice(0, 60)}" non è una schedulazione. Copiane una da un rilievo, oppure usa "${DEFAULT_TOKEN}".`,
      ),
    );
  }
  if (build !== fingerprint(program)) {
    throw new InputError(
      text(
        'That schedule belongs to another version of the driver. Check this one to search its timings.',
        "Quella schedulazione appartiene a un'altra versione del driver. Verifica questa per esplorarne le tempistiche.",
      ),
    );
  }
  const choices = list
    .split('-')
    .slice(1)
    .map((item) => {
      const [step, device = '0'] = item.slice(1).split('d');
      return { step: Number(step), action: ACTIONS[item[0]], device: Number(device) };
    });
  return { choices: choices.sort((left, right) => left.step - right.step), manual: kind === 'm' };
}

/** Starts manual control of the card, or has it act once more at `step`. Later choices are dropped: their future is gone. */
export function manualToken(program: Program, previous: string | null, step?: number): string {
  const earlier = previous === null ? [] : parseToken(program, previous).choices;
  const choices: readonly Choice[] =
    step === undefined ? earlier : [...earlier.filter((choice) => choice.step < step), { step, action: 'card', device: 0 }];
  return formatToken(program, { choices, manual: true });
}
