import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LabClient } from './client';
import type { Notification } from './contract';

const WORKER = join(import.meta.dirname, 'testing', 'fragile-worker.cjs');
const OPTIONS = { dataFolder: '', workspacesFolder: '', locale: 'en' };

test.each([
  ['throw', 'out of luck'],
  ['exit', 'exit 9'],
])('when the worker dies by %s, waiting calls fail with the cause and the next call gets a new worker', async (death, cause) => {
  const client = new LabClient(WORKER, OPTIONS);
  const heard: Notification[] = [];
  client.onNotification((notification) => heard.push(notification));
  expect(await client.forward('count', {})).toEqual({ ok: true, value: 1 });
  const crashed = { ok: false, error: { code: 'crashed', text: { en: expect.stringContaining(cause) } } };
  expect(await Promise.all([client.forward('hang', {}), client.forward(death, {})])).toMatchObject([crashed, crashed]);
  expect(await client.forward('count', {})).toEqual({ ok: true, value: 1 });

  const last = client.forward('count', {});
  await client.close();
  expect(await last).toEqual({ ok: true, value: 2 });
  expect(await client.forward('count', {})).toMatchObject({ error: { code: 'cancelled' } });
  expect(heard).toMatchObject([{ kind: 'restarted' }]);
});

test('a worker that cannot start fails each call, and is not restarted in a loop', async () => {
  const client = new LabClient(`${WORKER}.absent.cjs`, OPTIONS);
  let deaths = 0;
  client.onNotification(() => deaths++);
  for (let call = 0; call < 2; call++) expect(await client.forward('count', {})).toMatchObject({ error: { code: 'crashed' } });
  await client.close();
  expect(deaths).toBe(2);
});
