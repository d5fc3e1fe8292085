/** A part of the machine whose changing state is all in `state`, so that a snapshot is a copy of it. */
export interface Stateful {
  state: object;
}

/** Copies arrays and object literals. Typed arrays and class instances are shared, so state must never mutate one. */
export function copyPlain<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyPlain) as T;
  if (value.constructor !== Object) return value;
  const copy = { ...value };
  for (const key in copy) {
    const field = copy[key];
    if (typeof field === 'object' && field !== null) copy[key] = copyPlain(field);
  }
  return copy;
}
