import { expect, test, vi } from 'vitest';
import { menuTemplate } from './menu';

function itemsOf(language, mac, zoom = 1) {
  const actions = { command: vi.fn(), update: vi.fn(), showLicences: vi.fn(), showAbout: vi.fn() };
  const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);
  const settings = { language, theme: 'system', zoom, window: null, panes: {} };
  return { actions, items: flatten(menuTemplate(settings, language, actions, mac)) };
}

test.each([false, true])('no shortcut is used twice or takes AltGr (macOS: %s)', (mac) => {
  const keys = itemsOf('en', mac).items.flatMap((item) => item.accelerator ?? []);
  expect(keys).toContain('F10');
  expect(new Set(keys).size).toBe(keys.length);
  expect(keys.filter((key) => /Alt/.test(key) && /Ctrl|Cmd/.test(key))).toEqual([]);
});

test('every label is translated, names apart', () => {
  const [english, italian] = ['en', 'it'].map((language) => itemsOf(language, true).items.flatMap((item) => item.label ?? []));
  expect(english.filter((label, index) => label === italian[index])).toEqual(['CE Lab', '&File', 'English', 'Italiano']);
});

test.each([
  ['zoom-in', 1, 1.1],
  ['zoom-in', 3, 3],
  ['zoom-out', 1.05, 1],
  ['zoom-out', 0.5, 0.5],
  ['zoom-reset', 2, 1],
])('%s goes from %d to %d', (id, from, zoom) => {
  const { items, actions } = itemsOf('en', false, from);
  items.find((item) => item.id === id).click();
  expect(actions.update).toHaveBeenCalledWith({ zoom });
});
