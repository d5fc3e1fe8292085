import { expect, test } from 'vitest';
import { placeWindow } from './placement';

const desk = { x: 0, y: 0, width: 1920, height: 1080 };
const second = { x: 1920, y: 0, width: 1920, height: 1080 };
const onSecond = { x: 2000, y: 50, width: 1000, height: 700 };

test('the first window is centred, and fills a small laptop screen', () => {
  expect(placeWindow(null, [desk])).toEqual({ bounds: { x: 240, y: 90, width: 1440, height: 900 }, maximized: false });
  const laptop = { x: 0, y: 0, width: 1366, height: 728 };
  expect(placeWindow(null, [laptop])).toEqual({ bounds: laptop, maximized: true });
});

test('a window returns to its screen', () => {
  expect(placeWindow({ ...onSecond, maximized: true }, [desk, second])).toEqual({ bounds: onSecond, maximized: true });
});

test('a window whose screen is gone keeps its size on the primary one', () => {
  expect(placeWindow({ ...onSecond, maximized: false }, [desk]).bounds).toEqual({ x: 460, y: 190, width: 1000, height: 700 });
});
