import { version } from '../../package.json';
import { text } from '../common/text';
import { describeError } from '../lab/errors';
import { languageOf, systemLocale } from '../lab/places';
import { Arguments, UsageError } from './arguments';
import { COMMANDS } from './commands';
import { EXIT } from './exit';
import { printHelp } from './help';
import { Output, styled, type Stream, type Terminal } from './terminal';

async function dispatch(args: Arguments, terminal: Terminal): Promise<number> {
  if (args.has('version')) {
    terminal.out.line(version);
    return EXIT.pass;
  }
  if (args.has('help') || args.command === 'help') {
    printHelp(terminal.out, args.command === 'help' ? args.operands[0] : args.command);
    return EXIT.pass;
  }
  if (args.command === undefined) {
    printHelp(terminal.err);
    return EXIT.error;
  }
  args.validate();
  const action = await COMMANDS[args.command].load();
  return action(args, terminal);
}

/** Runs one command line and returns its exit status. */
export async function runCli(argv: string[], stdout: Stream, stderr: Stream): Promise<number> {
  const args = new Arguments(argv);
  const language = languageOf(args.value('lang') ?? systemLocale());
  const terminal = { out: new Output(stdout, language), err: new Output(stderr, language), language };
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    const { code, text: reason } = describeError(error);
    terminal.err.line(styled('error', 'celab: '), reason);
    if (error instanceof UsageError) terminal.err.line(text('See "celab --help".', 'Vedi "celab --help".'));
    if (code === 'internal' && error instanceof Error) terminal.err.line(error.stack ?? '');
    return EXIT.error;
  }
}
