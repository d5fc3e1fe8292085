import type { Picture } from './picture';
import type { Text } from './text';

export const FINDING_CODES = [
  'ring-mismatch',
  'wire-mismatch',
  'ring-overrun',
  'bad-tail',
  'bad-dma-address',
  'dma-crosses-page',
  'descriptor-in-flight',
  'buffer-in-flight',
  'leak',
  'double-free',
  'use-after-free',
  'heap-overflow',
  'wrong-result',
  'blocked-call',
  'unchecked-pointer',
  'deadlock',
  'runaway',
  'bad-semaphore',
  'unacknowledged-interrupt',
  'handler-returned',
  'missing-gate',
  'bad-return',
  'page-fault',
  'stack-overflow',
  'cpu-exception',
  'bad-port-access',
  'unsupported-instruction',
] as const;

export type FindingCode = (typeof FINDING_CODES)[number];
export type Severity = 'error' | 'warning';

/** `file` is a key of the program's sources, such as `io/io.cpp`. Lines count from 1. */
export interface SourceLine {
  file: string;
  line: number;
}

export interface Note extends SourceLine {
  message: Text;
  /** The machine step at which this happened, if the note is about a moment. */
  step: number | null;
}

export interface Finding extends SourceLine {
  code: FindingCode;
  severity: Severity;
  message: Text;
  /** The broken rule, and a nudge that does not give the solution away. */
  rule: Text;
  hint: Text;
  /** Where the block was allocated, freed or published; who holds the lock. */
  related: Note[];
  /** For a race, in order: who was where, who ran instead, what each believed. Otherwise empty. */
  story: Note[];
  scenario: string;
  /** The token that replays the run. */
  schedule: string;
  /** The machine step at which it was detected. */
  step: number;
  picture: Picture | null;
}
