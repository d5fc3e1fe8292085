import type { Bridge, LabError, Method, Notification, Params, Results, Transport } from '../../core/lab/contract';

declare global {
  interface Window {
    celab?: Bridge;
  }
}

/** Absent in a browser. */
export const bridge = window.celab;

const UNREACHABLE: LabError = {
  code: 'crashed',
  text: {
    en: 'CE Lab does not answer. Check that `celab serve` is still running; your text is still on this page.',
    it: 'CE Lab non risponde. Controlla che `celab serve` sia ancora attivo; il tuo testo è ancora in questa pagina.',
  },
};

const http: Transport = {
  async call(method, params) {
    try {
      const headers = { 'content-type': 'application/json' };
      const response = await fetch('api/call', { method: 'POST', headers, body: JSON.stringify({ method, params }) });
      return await response.json();
    } catch {
      return { ok: false, error: UNREACHABLE };
    }
  },
  onNotification(listener) {
    const events = new EventSource('api/events');
    events.onmessage = (message) => listener(JSON.parse(message.data));
    return () => events.close();
  },
};

const transport = bridge ?? http;

export class LabFailure extends Error {
  constructor(readonly error: LabError) {
    super(error.text.en);
  }
}

export async function call<M extends Method>(method: M, params: Params<M>): Promise<Results[M]> {
  const reply = await transport.call(method, params);
  if (!reply.ok) throw new LabFailure(reply.error);
  return reply.value;
}

/** Anything thrown, in the form that the window shows. */
export function asLabError(thrown: unknown): LabError {
  if (thrown instanceof LabFailure) return thrown.error;
  return { code: 'internal', text: { en: `Internal error: ${thrown}`, it: `Errore interno: ${thrown}` } };
}

export function onNotification(listener: (notification: Notification) => void): void {
  transport.onNotification(listener);
}
