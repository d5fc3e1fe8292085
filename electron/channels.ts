/** The IPC channels between the main process and the preload script. */
export const channels = {
  call: 'lab:call',
  notification: 'lab:notification',
  pick: 'host:pick',
  menuCommand: 'host:menu-command',
  /** The main process only rings; the page collects the paths with `takeOpenRequests` once it listens. */
  openRequested: 'host:open-requested',
  takeOpenRequests: 'host:take-open-requests',
  beforeClose: 'host:before-close',
  closeAnswer: 'host:close-answer',
} as const;
