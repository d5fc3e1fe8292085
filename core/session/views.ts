import type { EventKind, ProcessRole, RunEvent } from '../common/events';
import type { Picture } from '../common/picture';
import type { Scenario } from '../common/program';
import type { RunResult } from '../common/results';

/** A process lane has that process's id; the other three have these negative ids. */
export type Lane =
  | { id: number; kind: 'process'; name: string; role: ProcessRole; priority: number }
  | { id: -1; kind: 'kernel' }
  | { id: -2; kind: 'interrupt' }
  | { id: -3; kind: 'card' };

export interface SessionInfo {
  exercise: string;
  createdAt: number;
  appVersion: string;
  scenario: Scenario;
  result: RunResult;
  events: number;
  /** Virtual nanoseconds. */
  duration: number;
  lanes: Lane[];
  /** The event of each of `result.findings`; null only in a run with no events. */
  findingEvents: (number | null)[];
  /** The first event at which expected and actual differ. */
  firstDifference: number | null;
}

export interface LaneEvent extends RunEvent {
  lane: number;
}

/** The conditions add up; one that is left out lets everything through. */
export interface EventFilter {
  kinds?: EventKind[];
  lanes?: number[];
  /** Found, ignoring case, in the event's kind, names, values or `file:line`. Numbers may be hexadecimal. */
  text?: string;
}

export interface EventPage {
  /** How many events match, and the position among them of the first one here. */
  total: number;
  offset: number;
  events: LaneEvent[];
}

/** Bucket `i` counts the events whose `floor((seq - from) * buckets / (to - from))` is `i`. */
export interface Density {
  from: number;
  to: number;
  lanes: { id: number; counts: number[] }[];
}

export interface Moment {
  /** Null before the first event. */
  event: LaneEvent | null;
  /** Null until the device has one. */
  picture: Picture | null;
}

export interface Position {
  step: number;
  /** The last event at or before that step; null before the first. */
  seq: number | null;
}
