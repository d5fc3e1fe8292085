import type { Notification } from './contract';
import type { History } from './history';
import type { LabOptions } from './messages';
import type { MockClock } from './mock-clock';

/** What the parts of the lab share. */
export interface Context {
  options: LabOptions;
  history: History;
  mock: MockClock;
  notify(notification: Notification): void;
  /** For bookkeeping that must not fail the call that it belongs to: an error becomes a warning, and null. */
  tolerate<Value>(work: () => Value): Value | null;
}
