import { expect, onTestFinished, test, vi } from 'vitest';
import type { Cell } from '../common/picture';
import { text, verbatim } from '../common/text';
import type { Outcome } from './check-folder';
import { drawPicture } from './print-picture';
import { csvReport, junitReport } from './reports';
import { Output, safeJson, styled } from './terminal';
import { capture } from './testing/shell';

function unreadable(operand: string, problem: string): Outcome {
  return { operand, exercise: null, verdict: 'error', diagnostics: [], result: null, problem: verbatim(problem), seconds: 0 };
}

test('on a terminal, colour and the status line are the only escapes', () => {
  vi.stubEnv('TERM', 'xterm').stubEnv('NO_COLOR', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  const [terminal, pipe] = [capture(true), capture(false)];
  for (const stream of [terminal, pipe]) {
    const output = new Output(stream, 'it');
    output.status(text('working', 'al lavoro'));
    output.line(styled('bold', 'è\x1b[2J'), '\r\x9b\u202e\tok');
  }
  expect(terminal.text).toBe('\ral lavoro\x1b[K\r\x1b[K\x1b[1mè\\x1b[2J\x1b[0m\\x0d\\x9b\\u202e\tok\n');
  expect(pipe.text).toBe('è\\x1b[2J\\x0d\\x9b\\u202e\tok\n');
  expect(safeJson('\x1b\x7f\x9b')).toBe('"\\u001b\\u007f\\u009b"');
});

test.each([
  ['=1+1', "'=1+1"],
  [' @cmd', "' @cmd"],
  ['-a,"b"', `"'-a,""b"""`],
  ['a;+b', `"a;'+b"`],
  ['Niccolò', 'Niccolò'],
])('the CSV cell for %j is %s', (operand, cell) => {
  expect(csvReport([unreadable(operand, 'why')], 'en').split('\n')[1]).toBe(`${cell},,error,,0,0,error,,,why`);
});

test('JUnit keeps markup and control characters as text', () => {
  const report = junitReport([unreadable('a"<b>&', ']]>\x01')], 'en');
  expect(report).toContain('tests="1" failures="0" errors="1"');
  expect(report).toContain('<testcase name="a&#34;&#60;b&#62;&#38;"');
  expect(report).toContain('<error type="error" message="]]&#62;\\x01">');
});

test('the picture marks what differs and spells it out', () => {
  const free = { state: 'free', fields: {}, bytes: '' } as const;
  const queued = (len: string, bytes: string) => ({ state: 'queued', fields: { len }, bytes }) as const;
  const cells: Cell[] = [
    { index: 0, expected: free, actual: free, differences: [] },
    { index: 1, expected: queued('14', '6869'), actual: queued('2', '681b'), differences: ['len', 'bytes'] },
  ];
  const marks = [
    { name: 'HEAD', expected: 1, actual: 1 },
    { name: 'TAIL', expected: 2, actual: 10 },
  ];
  expect(drawPicture({ shape: 'ring', marks, cells }, 'en')).toEqual([
    'slot       0   1',
    'expected  [.] [Q]  HEAD=1  TAIL=2',
    'actual    [.] [Q]  HEAD=1  TAIL=10',
    '               ^           ^^^^',
    '          [.] free  [Q] queued',
    'slot 1, len: expected 14',
    '             actual   2',
    'slot 1, bytes: expected +0 68 69 "hi"',
    '               actual   +0 68 1b "h."',
  ]);
});
