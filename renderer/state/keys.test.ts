import { expect, test } from 'vitest';
import { chordOf } from './keys';

test('chords are named alike with Ctrl and with Command', () => {
  expect(chordOf({ key: 'b', ctrlKey: true, shiftKey: true })).toBe('Ctrl+Shift+B');
  expect(chordOf({ key: 's', metaKey: true })).toBe('Ctrl+S');
  expect(chordOf({ key: 'F11', shiftKey: true })).toBe('Shift+F11');
});

test.each([...'[]{}#@'])('AltGr typing %s is no shortcut', (key) => {
  expect(chordOf({ key, ctrlKey: true, altKey: true })).toBeNull();
});
