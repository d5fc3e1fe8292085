import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge } from '../core/lab/contract';
import { channels } from './channels';

function subscribe<Value>(channel: string, listener: (value: Value) => void): () => void {
  // The event itself would hand ipcRenderer to the page.
  const relay = (_event: unknown, value: Value): void => listener(value);
  ipcRenderer.on(channel, relay);
  return () => void ipcRenderer.removeListener(channel, relay);
}

const closeHandlers = new Set<() => Promise<boolean>>();

subscribe(channels.beforeClose, async () => {
  const answers = await Promise.allSettled([...closeHandlers].map(async (handler) => handler()));
  const failed = answers.some((answer) => answer.status === 'rejected');
  const refused = answers.some((answer) => answer.status === 'fulfilled' && !answer.value);
  ipcRenderer.send(channels.closeAnswer, failed ? 'failed' : refused ? 'stay' : 'close');
});

const bridge: Bridge = {
  call: (method, params) => ipcRenderer.invoke(channels.call, method, params),
  onNotification: (listener) => subscribe(channels.notification, listener),
  pick: (request) => ipcRenderer.invoke(channels.pick, request),
  onMenuCommand: (listener) => subscribe(channels.menuCommand, listener),
  onOpenRequest(listener) {
    const collect = async (): Promise<void> => {
      const paths: string[] = await ipcRenderer.invoke(channels.takeOpenRequests);
      for (const path of paths) listener(path);
    };
    void collect();
    return subscribe(channels.openRequested, collect);
  },
  onBeforeClose(handler) {
    closeHandlers.add(handler);
    return () => void closeHandlers.delete(handler);
  },
};

contextBridge.exposeInMainWorld('celab', bridge);
