import type { SourceLine } from '../common/findings';
import type { Diagnostic } from '../common/results';
import { text } from '../common/text';
import { neutralise, styled, type Output, type Piece } from './terminal';

/** What is needed to quote the sources. A file that `shown` does not rename is called by its key. */
export interface Listing {
  sources: Record<string, string>;
  shown: Record<string, string>;
}

const LONGEST_EXCERPT = 200;
const SEVERITIES = { error: text('error', 'errore'), warning: text('warning', 'avviso'), note: text('note', 'nota') };

/** A command that can be pasted into the system's shell. */
export function shellWords(words: string[]): string {
  const quote = (word: string): string => (process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`);
  const plain = process.platform === 'win32' ? /^[\w.:/\\=+-]+$/ : /^[\w.,:/@%=+-]+$/;
  return words.map((word) => (plain.test(word) ? word : quote(word))).join(' ');
}

export function placeOf({ shown }: Listing, { file, line }: SourceLine, column = 0): string {
  return [Object.hasOwn(shown, file) ? shown[file] : file, line, column].filter(Boolean).join(':');
}

function expandTabs(code: string): string {
  return neutralise(code).replaceAll('\t', '    ');
}

function printExcerpt(out: Output, { sources }: Listing, { file, line }: SourceLine, column = 0): void {
  const code = Object.hasOwn(sources, file) && line > 0 ? sources[file].split('\n', line)[line - 1] : undefined;
  if (code === undefined) return;
  out.line(styled('dim', `${String(line).padStart(5)} | `), expandTabs(code).slice(0, LONGEST_EXCERPT));
  // The compiler counts columns in bytes.
  const offset = expandTabs(Buffer.from(code).toString('utf8', 0, Math.max(0, column - 1))).length;
  if (column > 0 && offset < LONGEST_EXCERPT) out.line(styled('dim', '      | '), ' '.repeat(offset), styled('pass', '^'));
}

/** One message as a compiler prints it: place, severity and words, then the line itself. */
export function printRemark(
  out: Output,
  listing: Listing,
  where: SourceLine & { column?: number; severity: Diagnostic['severity'] },
  ...words: Piece[]
): void {
  const { severity, column } = where;
  out.line(styled('bold', `${placeOf(listing, where, column)}: `), styled(severity, SEVERITIES[severity]), ': ', ...words);
  printExcerpt(out, listing, where, column);
}

export function printDiagnostics(out: Output, listing: Listing, diagnostics: Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    const { message, advice } = diagnostic;
    // Our own refusals repeat their English advice as the message.
    printRemark(out, listing, diagnostic, advice?.en === message ? advice : message);
    if (advice && advice.en !== message) out.line('  ', styled('note', text('Fix: ', 'Rimedio: ')), advice);
  }
}
