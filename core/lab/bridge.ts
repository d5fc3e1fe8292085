import type { Call, Method, Notification } from './contract';

export type MenuCommand =
  | 'home'
  | 'open-folder'
  | 'open-zip'
  | 'open-session'
  | 'save'
  | 'save-session'
  | 'import-solution'
  | 'reset'
  | 'undo'
  | 'redo'
  | 'find'
  | 'next-hole'
  | 'run'
  | 'check'
  | 'pause'
  | 'stop'
  | 'continue'
  | 'continue-back'
  | 'step-over'
  | 'step-over-back'
  | 'step-into'
  | 'step-into-back'
  | 'step-out'
  | 'step-out-back'
  | 'next-event'
  | 'previous-event'
  | 'first-difference'
  | 'toggle-breakpoint'
  | 'shortcuts';

export interface PickRequest {
  kind: 'folder' | 'zip' | 'session' | 'solution' | 'save-session';
  /** A file name to propose, for `save-session`. */
  name?: string;
}

type Unsubscribe = () => void;

/** All that both transports have. */
export interface Transport {
  call: Call;
  onNotification(listener: (notification: Notification) => void): Unsubscribe;
}

/**
 * `window.celab`, in Electron only. The main process follows the `settings` notification for zoom, theme and the
 * menu's language, and its menu changes them through `settings.update`.
 */
export interface Bridge extends Transport {
  /** A native dialog. Null if it was dismissed. */
  pick(request: PickRequest): Promise<string | null>;
  onMenuCommand(listener: (command: MenuCommand) => void): Unsubscribe;
  /** A session, folder or zip from the file manager or the command line. Requests wait for the first listener. */
  onOpenRequest(listener: (path: string) => void): Unsubscribe;
  /** The window stays open until the handler has saved what is pending, and for good if it answers false. */
  onBeforeClose(handler: () => Promise<boolean>): Unsubscribe;
}

/**
 * `celab serve` puts the page at `http://127.0.0.1:PORT/TOKEN/`, and these routes relative to it. A browser has no
 * native dialogs: it picks paths with `folder.list`.
 */
export interface HttpRoutes {
  /** POST, as `application/json`. The answer is the call's `Reply`. */
  'api/call': { method: Method; params: unknown };
  /** GET: server-sent events, each with one notification as its JSON data. */
  'api/events': Notification;
}
