import { Text } from '@codemirror/state';
import { expect, test } from 'vitest';
import { changesBetween, lineMapper } from './changes';

const before = 'void f() {\n\tsem_wait(m);\n\twork();\n\tsem_signal(m);\n}\n';

test('lines follow an insertion and a removal', () => {
  const inserted = before.replace('\twork', '\tint first;\n\tint second;\n\twork');
  expect([1, 2, 3, 4].map(lineMapper(before, inserted))).toEqual([1, 2, 5, 6]);
  expect([1, 3, 4].map(lineMapper(before, before.replace('\tsem_wait(m);\n', '')))).toEqual([1, 2, 3]);
});

test('a line outside the text maps inside it', () => {
  expect([0, 99].map(lineMapper(before, 'x'))).toEqual([1, 1]);
});

test.each(['', 'è €\n', before.replaceAll('m', 'net.mutex'), 'a\rb'])('the edits rebuild %j', (after) => {
  expect(
    changesBetween(before, after)
      .apply(Text.of(before.split('\n')))
      .toString(),
  ).toBe(after);
});
