import { expect, test } from 'vitest';
import { nearestTurn, polar } from './geometry';

test('angles run clockwise from the top', () => {
  expect(polar(10, 0).y).toBeCloseTo(-10);
  expect(polar(10, 90).x).toBeCloseTo(10);
});

test('a pointer goes from the last slot to the first the short way, in both directions', () => {
  expect(nearestTurn(315, 0)).toBe(360);
  expect(nearestTurn(360, 315)).toBe(315);
  expect(nearestTurn(720, 45)).toBe(765);
});
