import type { RunEvent } from '../common/events';
import { text } from '../common/text';
import { execute, executeInto, printedText, runToEnd, verdictOf } from '../lab/recording';
import { DEFAULT_TOKEN } from '../search/schedule';
import type { Action } from './commands';
import { EXIT } from './exit';
import { printFindings, printRunVerdict } from './print-findings';
import { printDiagnostics } from './print-source';
import { buildFolder, checkSavePath, openWriter } from './target';

const MAX_OUTPUT_CHARACTERS = 1 << 20;

/** Standard output has only what the guest printed, to compare with the course's. Our own words go to standard error. */
export const runCommand: Action = async (args, { out, err }) => {
  const [operand] = args.operands;
  const path = args.value('save');
  await checkSavePath(path);
  const { program, diagnostics, listing } = await buildFolder(operand);
  printDiagnostics(err, listing, diagnostics);
  if (!program) return EXIT['build-error'];

  let [characters, atLineStart] = [0, true];
  const print = (event: RunEvent): void => {
    const printed = printedText(event);
    if (!printed || characters > MAX_OUTPUT_CHARACTERS) return;
    out.write(event.what.kind === 'log' && !atLineStart ? '\n' : '', printed);
    characters += printed.length;
    atLineStart = printed.endsWith('\n');
  };
  const plan = { program, scenario: args.value('scenario') ?? 'exam', schedule: args.value('schedule') ?? DEFAULT_TOKEN };
  const result = runToEnd(path === undefined ? execute(plan, print) : executeInto(await openWriter(path, program), plan, print));
  if (!atLineStart) out.line();
  if (characters > MAX_OUTPUT_CHARACTERS) err.line(text('The output was cut at 1 MiB.', "L'output è stato troncato a 1 MiB."));
  printFindings(err, listing, result.findings);
  printRunVerdict(err, result);
  if (path !== undefined) err.line(text(`Saved ${path}`, `Salvata ${path}`));
  return EXIT[verdictOf(result) ?? 'pass'];
};
