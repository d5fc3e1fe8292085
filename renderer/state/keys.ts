type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** Names a key press as the commands do, such as `Ctrl+Shift+B`. Null for Ctrl+Alt, which is how Windows reports AltGr. */
export function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string | null {
  const control = ctrlKey || metaKey;
  if (control && altKey) return null;
  const name = key.length === 1 ? key.toUpperCase() : key;
  return [control && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}
