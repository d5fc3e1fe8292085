import type { Address } from './address';
import type { FindingCode, Severity } from './findings';
import type { Cell, Mark, PictureShape } from './picture';

export type ProcessRole = 'init' | 'user' | 'system' | 'external';
export type LogLevel = 'DBG' | 'INF' | 'WRN' | 'ERR' | 'USR';

/** What happened. Plain JSON: it is stored as it is. */
export type Happening =
  | { kind: 'process'; action: 'start'; process: number; name: string; role: ProcessRole; priority: number }
  | { kind: 'process'; action: 'end' | 'abort'; process: number }
  /** `to` is NO_PROCESS when the processor goes idle. */
  | { kind: 'switch'; from: number; to: number }
  | { kind: 'syscall'; name: string; args: number[]; result: number | null }
  | { kind: 'call'; name: string; args: number[] }
  | { kind: 'return'; name: string; result: number }
  /** `other` is the process that was woken, if any; `counter` is the value afterwards. */
  /** A recording adds the `name` of the global that held the id when it was first used. */
  | {
      kind: 'semaphore';
      action: 'create' | 'wait' | 'block' | 'signal';
      id: number;
      counter: number;
      other: number | null;
      name?: string;
    }
  /** `address` is 0 when the allocation failed. */
  | { kind: 'alloc'; address: Address; size: number; alignment: number }
  | { kind: 'free'; address: Address; size: number }
  | { kind: 'port'; write: boolean; port: number; size: number; value: number; register: string | null }
  | { kind: 'pci'; write: boolean; offset: number; size: number; value: number }
  /** `write` is true when the device writes memory. The address is physical. */
  | { kind: 'dma'; write: boolean; address: number; length: number }
  | { kind: 'interrupt'; action: 'raise' | 'lower' | 'deliver'; irq: number }
  | { kind: 'eoi'; irq: number }
  | { kind: 'tick'; woken: number[] }
  /** `cells` holds only those that changed; `size` is how many the picture has now; `differs` is about all of it. */
  | { kind: 'ring'; shape: PictureShape; marks: Mark[]; size: number; cells: Cell[]; differs: boolean }
  /** Data that left (`out`) or reached (`in`) the computer, in hexadecimal. */
  | { kind: 'packet'; direction: 'out' | 'in'; slot: number; bytes: string }
  | { kind: 'log'; level: LogLevel; text: string }
  | { kind: 'console'; text: string }
  /** The scenario changed the conditions, for example by stalling the card. */
  | { kind: 'scenario'; action: string; value: number }
  /** `index` points into the run's findings. */
  | { kind: 'finding'; index: number; code: FindingCode; severity: Severity };

export type EventKind = Happening['kind'];
export type HappeningOf<Kind extends EventKind> = Extract<Happening, { kind: Kind }>;

/** The process of an event caused by the device or the timer, and of the idle processor. */
export const NO_PROCESS = -1;

export interface RunEvent {
  /** Counts from 0, without gaps. */
  seq: number;
  /**
   * How many machine steps are complete once this has happened. A step is one instruction, one action of the
   * device or the timer, or one interrupt delivery. Several events can share a step.
   */
  step: number;
  /** Virtual nanoseconds. */
  time: number;
  process: number;
  file: string | null;
  line: number | null;
  what: Happening;
}
