import type { PickRequest } from '../../core/lab/contract';
import { bridge } from './lab';

export interface Question {
  title: string;
  body: string;
  action: string;
}

export type OpenDialog =
  | { kind: 'palette' | 'mock' }
  | { kind: 'confirm'; question: Question; answer: (yes: boolean) => void }
  | { kind: 'pick'; request: PickRequest; answer: (path: string | null) => void }
  | { kind: 'text'; title: string; text: string };

class Dialogs {
  open: OpenDialog | null = $state.raw(null);
}

export const dialogs = new Dialogs();

export function closeDialog(): void {
  dialogs.open = null;
}

export function confirm(question: Question): Promise<boolean> {
  return new Promise<boolean>((answer) => (dialogs.open = { kind: 'confirm', question, answer })).finally(closeDialog);
}

/** The native dialog where there is one. Null if it was dismissed. */
export function pickPath(request: PickRequest): Promise<string | null> {
  if (bridge) return bridge.pick(request);
  return new Promise<string | null>((answer) => (dialogs.open = { kind: 'pick', request, answer })).finally(closeDialog);
}
