import { expect, it } from 'vitest';
import { copyPlain } from './plain';
import { Random } from './random';

it('copies literals and arrays deeply, and shares instances and typed arrays', () => {
  const original = { list: [{ value: 1 }], bytes: new Uint8Array(2), instance: new Random(1), none: null };
  const copy = copyPlain(original);
  copy.list[0].value = 2;
  expect(original.list).toEqual([{ value: 1 }]);
  expect(copy.bytes).toBe(original.bytes);
  expect(copy.instance).toBe(original.instance);
  expect(copy.none).toBeNull();
});
