import type { Finding, Note } from '../common/findings';
import type { Diagnostic } from '../common/results';
import type { Language } from '../common/text';
import type { Outcome } from './check-folder';
import { neutralise } from './terminal';

function diagnosticMessage({ message, advice }: Diagnostic, language: Language): string {
  if (!advice) return message;
  return advice.en === message ? advice[language] : `${message}. ${advice[language]}`;
}

export function findingJson(finding: Finding, language: Language): object {
  const { code, severity, message, file, line, scenario, schedule, rule, hint } = finding;
  const notes = (list: Note[]): object[] =>
    list.map((note) => ({ file: note.file, line: note.line, message: note.message[language] }));
  const explanation = {
    rule: rule[language],
    hint: hint[language],
    related: notes(finding.related),
    story: notes(finding.story),
  };
  return { code, severity, message: message[language], file, line, scenario, schedule, ...explanation };
}

export function outcomeJson({ exercise, verdict, diagnostics, result, problem }: Outcome, language: Language): object {
  return {
    exercise,
    verdict,
    exam: result?.exam ?? null,
    diagnostics: diagnostics.map((diagnostic) => {
      const { file, line, column, severity } = diagnostic;
      return { file, line, column, severity, message: diagnosticMessage(diagnostic, language) };
    }),
    scenarios: result?.scenarios ?? [],
    findings: result?.findings.map((finding) => findingJson(finding, language)) ?? [],
    search: result?.bound ?? null,
    error: problem?.[language],
  };
}

export interface Remark {
  code: string;
  file: string;
  line: number | '';
  message: string;
}

/** What is wrong with a folder, the first cause first. */
export function remarksOf({ diagnostics, result, problem }: Outcome, language: Language): Remark[] {
  if (problem) return [{ code: 'error', file: '', line: '', message: problem[language] }];
  if (result) return result.findings.map(({ code, file, line, message }) => ({ code, file, line, message: message[language] }));
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return errors.map((error) => ({
    code: 'build-error',
    file: error.file,
    line: error.line,
    message: diagnosticMessage(error, language),
  }));
}

export function remarkLine({ code, file, line, message }: Remark): string {
  return `${file ? `${file}:${line}: ` : ''}${message} [${code}]`;
}

/** An apostrophe keeps a spreadsheet from running a formula. An Italian one starts a new cell after each `;`. */
function csvCell(value: string | number): string {
  const words = neutralise(String(value)).replace(/^(?=\s*[=+\-@]|[\t\n])/, "'");
  return /[",;\t\n]/.test(words) ? `"${words.replaceAll('"', '""').replace(/;(?=\s*[=+\-@])/g, ";'")}"` : words;
}

export function csvReport(outcomes: Outcome[], language: Language): string {
  const header = ['folder', 'exercise', 'verdict', 'exam', 'schedules', 'findings', 'code', 'file', 'line', 'message'];
  const rows = outcomes.map((outcome) => {
    const { operand, exercise, verdict, result } = outcome;
    const { code = '', file = '', line = '', message = '' } = remarksOf(outcome, language).at(0) ?? {};
    const counts = [result?.bound.schedules ?? 0, result?.findings.length ?? 0];
    return [operand, exercise ?? '', verdict, result?.exam ?? '', ...counts, code, file, line, message];
  });
  return [header, ...rows].map((row) => `${row.map(csvCell).join(',')}\n`).join('');
}

function xml(words: string): string {
  return neutralise(words)
    .replace(/[\ufffe\uffff]/g, '?')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A test case for each folder: a wrong driver is a failure, and one that could not run is an error. */
export function junitReport(outcomes: Outcome[], language: Language): string {
  const cases = outcomes.map((outcome) => {
    const { operand, exercise, verdict, seconds } = outcome;
    const opening = `    <testcase name="${xml(operand)}" classname="${xml(exercise ?? 'celab')}" time="${seconds.toFixed(3)}"`;
    if (verdict === 'pass') return `${opening}/>`;
    const remarks = remarksOf(outcome, language);
    const tag = verdict === 'fail' ? 'failure' : 'error';
    const attributes = `type="${xml(remarks.at(0)?.code ?? verdict)}" message="${xml(remarks.at(0)?.message ?? verdict)}"`;
    return `${opening}>\n      <${tag} ${attributes}>${xml(remarks.map(remarkLine).join('\n'))}</${tag}>\n    </testcase>`;
  });
  const failures = outcomes.filter(({ verdict }) => verdict === 'fail').length;
  const errors = outcomes.filter(({ result }) => result === null).length;
  const counts = `name="celab" tests="${outcomes.length}" failures="${failures}" errors="${errors}"`;
  const suite = [`  <testsuite ${counts}>`, ...cases, '  </testsuite>'];
  return ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites ${counts}>`, ...suite, '</testsuites>', ''].join('\n');
}
