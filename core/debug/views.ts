import type { ProcessRole } from '../common/events';
import type { SourceLine } from '../common/findings';

/** Addresses and 64-bit values cross the API as hexadecimal strings. */
export type Hex = string;

export type Motion = 'instruction' | 'into' | 'over' | 'out' | 'continue';
export type Direction = 'forward' | 'back';

export interface FrameView {
  name: string;
  address: Hex;
  at: SourceLine | null;
}

export interface VariableView {
  /** Names this value at any step: pass it back to list its children. */
  path: string;
  name: string;
  type: string;
  value: string;
  /** Where it lives, for "who last wrote this?" and the memory pane. */
  address: Hex | null;
  size: number;
  expandable: boolean;
}

export interface ProcessView {
  id: number;
  name: string;
  role: ProcessRole;
  priority: number;
  state: 'running' | 'ready' | 'blocked' | 'sleeping' | 'wfi' | 'settling';
  /** The semaphore it is blocked on. */
  semaphore: number | null;
  at: SourceLine | null;
}

/** The whole machine after `step` steps. */
export interface StateView {
  step: number;
  /** The running process and the line it is about to run; null when the processor is idle. */
  process: number | null;
  at: SourceLine | null;
  /** Innermost first. */
  frames: FrameView[];
  registers: { name: string; value: Hex }[];
  flags: string[];
  disassembly: { address: Hex; text: string; at: SourceLine | null; current: boolean }[];
  processes: ProcessView[];
  semaphores: { id: number; name: string | null; counter: number; queue: number[] }[];
  heap: {
    address: Hex; physical: Hex; size: number; live: boolean; allocatedAt: SourceLine | null; freedAt: SourceLine | null;
  }[];
  pci: { name: string; value: Hex }[];
  device: { name: string; value: Hex }[];
}

export interface ScopesView {
  arguments: VariableView[];
  locals: VariableView[];
  globals: VariableView[];
}

/** Rows of 16 bytes. `physical` and `bytes` are null where nothing is mapped. */
export interface MemoryRow {
  virtual: Hex;
  physical: Hex | null;
  bytes: number[] | null;
}

/** What "who last wrote this?" can be asked about. */
export type WriteTarget =
  | { kind: 'virtual' | 'physical'; address: Hex; size: number }
  | { kind: 'cell'; index: number };

/** `process` is NO_PROCESS when the device wrote it. */
export interface LastWrite {
  step: number;
  process: number;
  at: SourceLine | null;
}
