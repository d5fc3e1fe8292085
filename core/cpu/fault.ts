import type { Fault } from './bus';

/** Abandons the current instruction. It never leaves the processor, which reports it as the exit `fault`. */
export class FaultSignal extends Error {
  constructor(readonly fault: Fault) {
    super(fault.kind);
  }
}
