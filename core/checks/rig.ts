import type { Address } from '../common/address';
import type { Happening } from '../common/events';
import type { Picture } from '../common/picture';
import type { Stateful } from '../common/plain';
import type { Scenario } from '../common/program';
import type { Primitive, Process } from '../kernel/process';
import type { Device, DeviceFactory } from '../machine/device';
import type { Watch } from './watch';

/** Memory that a caller names in its arguments. A negative size is a huge one. */
export interface PointerArgument {
  name: string;
  address: Address;
  size: number;
  write: boolean;
}

/** Reads the caller's memory, giving 0 where the caller could not. */
export interface CallerMemory {
  word(address: Address): number;
  quad(address: Address): number;
}

export interface PrimitiveRule extends Primitive {
  /** As the user program declares it. */
  declaration: string;
  /** False if it must return without waiting for the device. */
  mayWait: boolean;
  pointers(args: readonly Address[], memory: CallerMemory): PointerArgument[];
}

/** What the exam text expects, fed by calls, results and the device's progress. It observes and never changes a run. */
export interface Model extends Stateful {
  happened(what: Happening): void;
  /** System-level code is about to write there. */
  written(physical: number, size: number): void;
  /** The same for a read. */
  read?(physical: number, size: number): void;
  /** Whether the exam text leaves the driver free to panic right now, for example for lack of memory. */
  mayGiveUp?(): boolean;
  /** Nothing can move for now, or the run is over: the time to look for what never happened. */
  settled(): void;
  /** Processes wait for ever: a chance to name a cause that only the exam text shows, before the locks are followed. */
  explainHang?(): void;
  /** Whether the exam text lets this process's call be waiting right now, for example for a message. */
  mayBeWaiting(process: Process): boolean;
  /** Call `watch.redraw()` whenever this may have changed. */
  picture(): Picture;
  /** The physical memory behind a cell of the picture, for "who last wrote this?". */
  cellMemory(index: number): { physical: number; size: number } | null;
}

/** The hardware of an exercise, and the rules for driving it. */
export interface Rig<Kind extends Device = Device> {
  primitives: readonly PrimitiveRule[];
  devices(scenario: Scenario): DeviceFactory<Kind>[];
  model(watch: Watch, devices: readonly Kind[]): Model;
}
