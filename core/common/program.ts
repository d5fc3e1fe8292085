import type { Text } from './text';

export type Era = 'v5' | 'v6' | 'v8';

/** How the kernel presents itself to the code. Plain JSON, stored with each session. */
export interface Platform {
  era: Era;
  /** True for the course's own exam folders, false for our workspaces. */
  official: boolean;
  /** Interrupt types by macro name, such as `TIPO_W` and `IO_TIPO_SEND`. */
  vectors: Record<string, number>;
  trigger: 'edge' | 'level';
}

/** One message on the wire, in either direction. */
export interface Message {
  src: number;
  dst: number;
  port?: number;
  /** One character per byte. */
  payload: string;
}

/**
 * When the device works, unless the schedule says otherwise. `idle`: when the processor has nothing to do.
 * `eager`: as soon as it can. `official`: as in the course's test.
 */
export type DevicePace = 'idle' | 'eager' | 'official';

/** Plain JSON, stored with each session. */
export interface Scenario {
  name: string;
  title: Text;
  /** Which of the program's modules is the user program. */
  module: string;
  /** The function that its `main` hands over to, or null to run the module as it is. */
  entry: string | null;
  pace: DevicePace;
  /** `scattered` leaves no two pages adjacent. `page-ends` also puts each new heap block at the end of a page. */
  frames: 'contiguous' | 'alternate' | 'swapped' | 'scattered' | 'page-ends';
  /** Its share of the schedule search; 0 means that only the default schedule runs. */
  searchWeight: number;
  traffic: Message[];
  /** Only in `exam`: the console lines that the course's test wants, or null if it has none on record. */
  expectedOutput?: string[] | null;
}

/** Everything needed to run, with no compiler. */
export interface Program {
  exercise: string;
  platform: Platform;
  /** Linked ELF files: `io`, and the user programs that the scenarios name. */
  modules: Record<string, Uint8Array>;
  /** The text of every file compiled, by the path that the debug information uses. */
  sources: Record<string, string>;
  scenarios: Scenario[];
}
