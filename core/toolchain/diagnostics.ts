import { posix } from 'node:path';
import type { SourceLine } from '../common/findings';
import type { Diagnostic } from '../common/results';
import { text, type Text } from '../common/text';
import { compilerAdvice } from './advice';
import type { Product } from './cache';
import { LIMITS } from './limits';
import type { ToolResult } from './run-tool';
import type { Unit } from './unit';

const MESSAGE_LINE = /^(?:(.{1,500}?):(\d+):(?:(\d+):)? |<unknown>:0: )?(?:fatal )?(error|warning|note): (.*)$/;
const INSTANTIATION_NOTE = /^(while in macro instantiation|instantiated into assembly here)/;
const MAX_MESSAGE_LENGTH = 1000;

const UNEXPLAINED = text('The compiler failed without naming a cause.', 'Il compilatore ha fallito senza indicare una causa.');

/** Finds the source of a line in a file of our own making. */
type Locator = (file: string, line: number) => SourceLine | undefined;

export function errorAt(file: string, problem: Text): Diagnostic {
  return { file, line: 1, column: 1, severity: 'error', message: problem.en, advice: problem };
}

/** Sources choose the words of some messages, as with `#error`. */
export function printable(message: string): string {
  return message
    .slice(0, MAX_MESSAGE_LENGTH)
    .replace(/\p{Cc}/gu, ' ')
    .trim();
}

export function sourceLine(files: ReadonlyMap<string, string>, at: SourceLine): string {
  return files.get(at.file)?.split('\n', at.line)[at.line - 1] ?? '';
}

/** A failure always comes with an error, whatever the tool printed. */
export function productOf(result: ToolResult, file: string, diagnostics: Diagnostic[]): Product {
  const explained = diagnostics.some((diagnostic) => diagnostic.severity === 'error');
  if (result.problem) return { bytes: null, diagnostics: [errorAt(file, result.problem), ...diagnostics] };
  if (!result.bytes && !explained) return { bytes: null, diagnostics: [errorAt(file, UNEXPLAINED), ...diagnostics] };
  return { bytes: explained ? null : result.bytes, diagnostics };
}

/** Reads the messages of clang's preprocessor, compiler and assembler. */
export function compilerDiagnostics(messages: string, unit: Unit, locate: Locator = () => undefined): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const messageLine of messages.split(/\r?\n/)) {
    const match = MESSAGE_LINE.exec(messageLine);
    if (!match || match[5].startsWith('too many errors emitted')) continue;
    const [, file = '', line, column = '1', severity, message] = match;
    const origin = locate(file, Number(line)) ?? { file, line: Number(line) };
    const at = { file: posix.normalize(origin.file.replaceAll('\\', '/')), line: Math.max(origin.line, 1) };
    const place = unit.files.has(at.file) ? { ...at, column: characterColumn(sourceLine(unit.files, at), Number(column)) } : null;
    if (severity === 'note' && INSTANTIATION_NOTE.test(message)) {
      // These run from the inside out, so the error ends up on the line that used the outermost macro.
      if (place && diagnostics.length > 0) Object.assign(diagnostics[diagnostics.length - 1], place);
    } else if (place || severity !== 'note') {
      const fallback = { file: unit.path, line: 1, column: 1 };
      diagnostics.push({ ...(place ?? fallback), severity: severity as Diagnostic['severity'], message: printable(message) });
    }
    if (diagnostics.length > 10 * LIMITS.diagnostics) break;
  }
  return mostImportant(diagnostics).map((diagnostic) => {
    const advice = diagnostic.severity === 'note' ? null : compilerAdvice(diagnostic.message, sourceLine(unit.files, diagnostic));
    // Where we know the cause, clang's guess at a misspelling would only mislead.
    return advice ? { ...diagnostic, message: diagnostic.message.replace(/; did you mean .*/, ''), advice } : diagnostic;
  });
}

/** A flood of warnings must not push out the errors. */
function mostImportant(diagnostics: Diagnostic[]): Diagnostic[] {
  const limit = LIMITS.diagnostics;
  const lateErrors = diagnostics
    .slice(limit)
    .filter((diagnostic) => diagnostic.severity === 'error')
    .slice(0, limit / 2);
  return [...diagnostics.slice(0, limit - lateErrors.length), ...lateErrors];
}

/** clang counts bytes, editors count characters. */
function characterColumn(line: string, byteColumn: number): number {
  return Buffer.from(line).toString('utf8', 0, Math.max(byteColumn - 1, 0)).length + 1;
}
