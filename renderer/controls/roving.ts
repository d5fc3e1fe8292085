/** The index that an arrow, Home or End key moves to in a row or column of `length` items; null for any other key. */
export function rovingIndex(key: string, index: number, length: number, axis: 'row' | 'column'): number | null {
  const [previous, next] = axis === 'row' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
  const targets: Record<string, number> = { [previous]: index - 1, [next]: index + 1, Home: 0, End: length - 1 };
  return key in targets && length > 0 ? (targets[key] + length) % length : null;
}
