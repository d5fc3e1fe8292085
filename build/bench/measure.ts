export async function timed<Value>(work: () => Value | Promise<Value>): Promise<{ ms: number; value: Value }> {
  const start = performance.now();
  const value = await work();
  return { ms: performance.now() - start, value };
}

export async function samples(count: number, sample: (index: number) => number | Promise<number>): Promise<number[]> {
  const values: number[] = [];
  for (let index = 0; index < count; index++) values.push(await sample(index));
  return values;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The median time of `work`, in milliseconds. */
export async function medianTime(count: number, work: (index: number) => unknown): Promise<number> {
  return median(await samples(count, async (index) => (await timed(() => work(index))).ms));
}
