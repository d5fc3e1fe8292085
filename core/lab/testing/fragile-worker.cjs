// Speaks the worker's protocol, and dies on request.
const { parentPort } = process.getBuiltinModule('node:worker_threads');

let calls = 0;
parentPort.on('message', (message) => {
  if (message === 'close') parentPort.close();
  else if (message.method === 'throw') throw new Error('out of luck');
  else if (message.method === 'exit') process.exit(9);
  else if (message.method !== 'hang') parentPort.postMessage({ id: message.id, reply: { ok: true, value: ++calls } });
});
