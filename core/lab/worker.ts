import { parentPort, workerData } from 'node:worker_threads';
import { Lab } from './lab';
import { CLOSE, type FromWorker, type LabOptions, type ToWorker } from './messages';

const port = parentPort!;
const send = (message: FromWorker): void => port.postMessage(message);
const lab = new Lab(workerData as LabOptions, (notification) => send({ notification }));

port.on('message', async (message: ToWorker | typeof CLOSE) => {
  if (message === CLOSE) {
    await lab.close();
    // The last replies are sent once the calls that `close` waited for have unwound.
    setImmediate(() => port.close());
  } else {
    send({ id: message.id, reply: await lab.call(message.method, message.params) });
  }
});
