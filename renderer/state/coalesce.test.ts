import { expect, test, vi } from 'vitest';
import { coalesce } from './coalesce';

test('of the requests made while one runs, only the last runs next', async () => {
  const started = [];
  const finish = [];
  const ask = coalesce((input) => new Promise((resolve) => (started.push(input), finish.push(resolve))));
  [1, 2, 3, 4].forEach(ask);
  expect(started).toEqual([1]);
  finish[0]();
  await vi.waitFor(() => expect(started).toEqual([1, 4]));
});
