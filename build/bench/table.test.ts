import { expect, test } from 'vitest';
import { atLeast, formatRow, growthRow, ratioRow } from './table.ts';

test('a row says whether its target is met, and by how much it is missed', () => {
  expect(formatRow(ratioRow('Edit', 150, { name: 'clang', ms: 100 }, 1.7))).toBe('| Edit | 150 ms, 1.5x clang | at most 1.7x | yes |');
  expect(formatRow(growthRow('Size', 1, 18, 'MB'))).toBe('| Size | 1 to 18 MB, 18x | at most 12x | **no**, 50% over |');
  expect(formatRow({ measure: 'Rate', result: 'slow', target: atLeast(750, 1500, '/s') })).toContain('1,500/s | **no**, 50% under');
});
