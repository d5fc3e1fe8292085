import type { Notification, Reply } from './contract';

export interface LabOptions {
  /** Settings, history and the lab's own recordings. */
  dataFolder: string;
  /** Where new workspaces go. */
  workspacesFolder: string;
  /** The system's locale, such as `it-IT`. */
  locale: string;
}

/** What passes between LabClient and the worker. */
export interface ToWorker {
  id: number;
  method: unknown;
  params: unknown;
}

export type FromWorker = { id: number; reply: Reply<unknown> } | { notification: Notification };

/** Not part of the contract: only the host may end the worker. */
export const CLOSE = 'close';
