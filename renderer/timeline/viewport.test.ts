import { expect, test } from 'vitest';
import { panned, showing, ticks, zoomed } from './viewport';

const MILLION = 1_000_000;

test('zooming keeps the anchor in place and stops at both limits', () => {
  const all = { from: 0, to: MILLION };
  expect(zoomed(all, 4, 200_000, MILLION)).toEqual({ from: 150_000, to: 400_000 });
  expect(zoomed(all, 1e9, 0, MILLION)).toEqual({ from: 0, to: 8 });
  expect(zoomed({ from: 10, to: 20 }, 1e-9, 15, MILLION)).toEqual(all);
  expect(zoomed({ from: 0, to: 3 }, 2, 1, 3)).toEqual({ from: 0, to: 3 });
});

test('the view never leaves the run', () => {
  expect(panned({ from: 10, to: 20 }, -50, 100)).toEqual({ from: 0, to: 10 });
  expect(showing({ from: 10, to: 20 }, 99, 100)).toEqual({ from: 90, to: 100 });
  expect(showing({ from: 10, to: 20 }, 19, 100)).toEqual({ from: 10, to: 20 });
});

test('ticks are round, whole and inside the view', () => {
  expect(ticks({ from: 130, to: 1130 }, 6)).toEqual([200, 400, 600, 800, 1000]);
  expect(ticks({ from: 0.5, to: 3 }, 20)).toEqual([1, 2]);
});
