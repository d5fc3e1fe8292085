import { parseArgs } from 'node:util';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import { COMMANDS, COMMON_OPTIONS } from './commands';

/** Bad usage, as opposed to a bad file: the message is followed by a pointer to the help. */
export class UsageError extends InputError {
  constructor(en: string, it: string) {
    super(text(en, it));
  }
}

const EVERY_OPTION = Object.assign(
  {},
  COMMON_OPTIONS,
  ...Object.values(COMMANDS).map(({ options }) => options),
) as typeof COMMON_OPTIONS;

/** A command line. Reading it never fails, so that `--lang` holds even for the complaint that `validate` makes. */
export class Arguments {
  readonly command: string | undefined;
  readonly operands: string[];
  private readonly given = new Map<string, { rawName: string; value?: string; inlineValue?: boolean }>();

  constructor(args: string[]) {
    const types = Object.entries(EVERY_OPTION).map(
      ([name, { value }]) => [name, { type: value ? 'string' : 'boolean' }] as const,
    );
    const options = { ...Object.fromEntries(types), help: { type: 'boolean', short: 'h' } } as const;
    const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
    [this.command, ...this.operands] = positionals;
    for (const token of tokens) if (token.kind === 'option') this.given.set(token.name, token);
  }

  has(option: string): boolean {
    return this.given.has(option);
  }

  value(option: string): string | undefined {
    return this.given.get(option)?.value;
  }

  integer(option: string, least: number, most: number): number | undefined {
    const value = this.value(option);
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    throw new UsageError(
      `--${option} takes a whole number from ${least} to ${most}, not "${value}".`,
      `--${option} vuole un numero intero da ${least} a ${most}, non "${value}".`,
    );
  }

  /** Throws unless the command exists and has its operands, and only options of its own. */
  validate(): void {
    const { command = '', operands } = this;
    if (!Object.hasOwn(COMMANDS, command)) {
      const known = Object.keys(COMMANDS).join(', ');
      throw new UsageError(
        `"${command}" is not a command. Choose from: ${known}.`,
        `"${command}" non è un comando. Scegli tra: ${known}.`,
      );
    }
    for (const [name, { rawName, value, inlineValue }] of this.given) {
      if (!Object.hasOwn(COMMANDS[command].options, name) && !Object.hasOwn(COMMON_OPTIONS, name)) {
        throw new UsageError(`"${command}" has no option ${rawName}.`, `"${command}" non ha l'opzione ${rawName}.`);
      }
      const wanted = EVERY_OPTION[name].value;
      if (wanted && (value === undefined || (!inlineValue && value.startsWith('--')))) {
        throw new UsageError(
          `${rawName} needs a value: ${rawName} ${wanted}`,
          `${rawName} vuole un valore: ${rawName} ${wanted}`,
        );
      }
      if (!wanted && value !== undefined) throw new UsageError(`${rawName} takes no value.`, `${rawName} non vuole un valore.`);
    }
    if (!['en', 'it', undefined].includes(this.value('lang')))
      throw new UsageError('--lang takes en or it.', '--lang vuole en oppure it.');
    const names = COMMANDS[command].operands;
    const fits = names.at(-1)?.endsWith('...') ? operands.length >= names.length : operands.length === names.length;
    const usage = ['celab', command, ...names].join(' ');
    if (!fits || operands.includes('')) throw new UsageError(`Usage: ${usage}`, `Uso: ${usage}`);
  }
}
