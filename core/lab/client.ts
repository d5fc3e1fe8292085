import { Worker } from 'node:worker_threads';
import { text, type Text } from '../common/text';
import type { Call, Notification, Reply, Transport } from './contract';
import { CLOSE, type FromWorker, type LabOptions, type ToWorker } from './messages';

const CLOSE_PATIENCE_MS = 3000;

function crashText(cause: string): Text {
  return text(
    `The lab's engine stopped unexpectedly (${cause}). Your text is kept: try again.`,
    `Il motore del laboratorio si è fermato in modo imprevisto (${cause}). Il tuo testo è al sicuro: riprova.`,
  );
}

/** A host's handle on the lab. It runs the worker, and starts another at the next call if that one dies. */
export class LabClient implements Transport {
  private worker: Worker | null;
  private closed = false;
  private nextId = 0;
  private readonly pending = new Map<number, (reply: Reply<unknown>) => void>();
  private readonly listeners = new Set<(notification: Notification) => void>();

  constructor(
    private readonly workerFile: string,
    private readonly options: LabOptions,
  ) {
    this.worker = this.start();
  }

  readonly call = ((method: unknown, params: unknown) => this.forward(method, params)) as Call;

  /** For calls that arrive from a page, unchecked: the worker validates them. */
  forward(method: unknown, params: unknown): Promise<Reply<unknown>> {
    if (this.closed) {
      const closing = text('The lab is closing.', 'Il laboratorio si sta chiudendo.');
      return Promise.resolve({ ok: false, error: { code: 'cancelled', text: closing } });
    }
    const worker = (this.worker ??= this.start());
    const message: ToWorker = { id: this.nextId++, method, params };
    return new Promise((resolve) => {
      this.pending.set(message.id, resolve);
      worker.postMessage(message);
    });
  }

  onNotification(listener: (notification: Notification) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Stops the jobs, lets the calls already made finish, and ends the worker. */
  async close(): Promise<void> {
    this.closed = true;
    const worker = this.worker;
    if (!worker) return;
    const timer = setTimeout(() => void worker.terminate(), CLOSE_PATIENCE_MS);
    await new Promise((resolve) => worker.once('exit', resolve).postMessage(CLOSE));
    clearTimeout(timer);
  }

  private start(): Worker {
    const worker = new Worker(this.workerFile, { workerData: this.options });
    let cause: string | null = null;
    worker.on('message', (message: FromWorker) => this.receive(message));
    worker.on('error', (error: unknown) => {
      cause = error instanceof Error ? error.message : String(error);
    });
    worker.on('exit', (status) => this.mourn(crashText(cause ?? `exit ${status}`)));
    return worker;
  }

  private receive(message: FromWorker): void {
    if ('notification' in message) {
      this.notify(message.notification);
      return;
    }
    this.pending.get(message.id)?.(message.reply);
    this.pending.delete(message.id);
  }

  private mourn(reason: Text): void {
    this.worker = null;
    for (const resolve of this.pending.values()) resolve({ ok: false, error: { code: 'crashed', text: reason } });
    this.pending.clear();
    if (!this.closed) this.notify({ kind: 'restarted', text: reason });
  }

  private notify(notification: Notification): void {
    for (const listener of this.listeners) listener(notification);
  }
}
