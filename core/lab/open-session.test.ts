import { expect, test, vi } from 'vitest';
import { iced } from '../cpu/iced';
import { MIN_CHECKPOINT_INTERVAL } from '../debug/timeline';
import { OpenSession } from './open-session';

vi.mock('../cpu/iced');

test('a decoder that cannot load does not keep a long session from opening', () => {
  vi.mocked(iced).mockImplementation(() => {
    throw new Error('no decoder');
  });
  const session = new OpenSession({ info: { result: { steps: MIN_CHECKPOINT_INTERVAL } } });
  expect(() => session.warmUp()).not.toThrow();
  expect(iced).toHaveBeenCalledOnce();
});
