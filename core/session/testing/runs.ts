import type { Happening, RunEvent } from '../../common/events';
import type { Cell } from '../../common/picture';
import type { Program } from '../../common/program';
import type { RunResult } from '../../common/results';
import { verbatim } from '../../common/text';
import { SessionWriter } from '../writer';

export const PROGRAM: Program = {
  exercise: 'made-up',
  platform: { era: 'v6', official: false, vectors: { TIPO_W: 0x23 }, trigger: 'edge' },
  modules: { io: Uint8Array.of(1, 2, 3), user: Uint8Array.of(4) },
  sources: { 'io/io.cpp': '// perché\n' },
  scenarios: [
    {
      name: 'one',
      title: verbatim('One'),
      module: 'user',
      entry: null,
      pace: 'idle',
      frames: 'contiguous',
      searchWeight: 1,
      traffic: [],
    },
  ],
};

export const RESULT: RunResult = {
  scenario: 'one',
  schedule: 'default',
  outcome: 'finished',
  exam: null,
  findings: [],
  steps: 99,
};

export function cell(index: number, length: number): Cell {
  const side = { state: 'queued' as const, fields: { len: String(length) }, bytes: '6869' };
  return { index, expected: side, actual: side, differences: [] };
}

/** A cycle of five kinds. Ring event number `n` sets slot `n % 8` to length `n`; the one at `seq` 12 is the first to differ. */
export function madeUpEvent(seq: number): RunEvent {
  const lap = Math.floor(seq / 5);
  const cycle: Happening[] = [
    { kind: 'port', write: true, port: 0xc004, size: 4, value: lap, register: 'TAIL' },
    { kind: 'packet', direction: 'out', slot: lap % 8, bytes: Buffer.from(`hello ${lap}`).toString('hex') },
    {
      kind: 'ring',
      shape: 'ring',
      marks: [{ name: 'TAIL', expected: lap, actual: lap }],
      size: 8,
      cells: [cell(lap % 8, lap)],
      differs: lap >= 2,
    },
    { kind: 'interrupt', action: 'raise', irq: 11 },
    { kind: 'console', text: `100% "done" ${lap}\n` },
  ];
  const start: Happening = { kind: 'process', action: 'start', process: 7, name: 'sender', role: 'user', priority: 20 };
  const what = seq === 0 ? start : cycle[seq % 5];
  return { seq, step: 10 + (seq >> 1) * 3, time: seq * 10, process: 7, file: 'io/io.cpp', line: 1 + (seq % 50), what };
}

export function writeMadeUpSession(path: string, events: number) {
  const writer = new SessionWriter(path, PROGRAM);
  for (let seq = 0; seq < events; seq++) writer.add(madeUpEvent(seq));
  writer.finish(RESULT);
  return path;
}
