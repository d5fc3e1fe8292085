import type { Happening } from '../common/events';
import type { Stateful } from '../common/plain';

export interface DeviceRegister {
  name: string;
  /** From the base in BAR0. */
  offset: number;
  size: 1 | 4;
  access: 'r' | 'w' | 'rw';
}

/** What a device can do to the rest of the machine. */
export interface DeviceBus {
  /** Bus mastering, on physical addresses. */
  read(physical: number, length: number): Uint8Array;
  write(physical: number, data: Uint8Array): void;
  setInterrupt(high: boolean): void;
  emit(what: Happening): void;
}

/** A `ce` device. It has no clock: the schedule decides when it acts. */
export interface Device extends Stateful {
  readonly registers: readonly DeviceRegister[];
  /** What reading the register gives. Looking has no effect, so the debugger may do it too. */
  value(offset: number): number;
  /** The effect of a read by the processor, such as acknowledging an interrupt. */
  afterRead(offset: number): void;
  write(offset: number, value: number): void;
  /** How many times it could act right now. */
  backlog(): number;
  /** Does one piece of work, such as sending one message. Called only while there is a backlog. */
  act(): void;
  /** True while it has work that the official timing does not let it do. */
  withholds(): boolean;
}

export type DeviceFactory<Kind extends Device = Device> = (bus: DeviceBus) => Kind;
