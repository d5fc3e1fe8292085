export interface Row {
  measure: string;
  result: string;
  /** Absent from baselines and from figures given for information. */
  target?: { value: number; bound: 'at most' | 'at least'; limit: number; unit: string };
}

export function figure(value: number): string {
  return value.toLocaleString('en-US', value < 1000 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

export function atMost(value: number, limit: number, unit: string): Row['target'] {
  return { value, bound: 'at most', limit, unit };
}

export function atLeast(value: number, limit: number, unit: string): Row['target'] {
  return { value, bound: 'at least', limit, unit };
}

export function timeRow(measure: string, ms: number, limit?: number): Row {
  return { measure, result: `${figure(ms)} ms`, target: limit === undefined ? undefined : atMost(ms, limit, ' ms') };
}

export function ratioRow(measure: string, ms: number, baseline: { name: string; ms: number }, limit: number): Row {
  const ratio = ms / baseline.ms;
  return { measure, result: `${figure(ms)} ms, ${figure(ratio)}x ${baseline.name}`, target: atMost(ratio, limit, 'x') };
}

/** Ten times the work may cost ten times as much, and a fifth more for noise. */
export function growthRow(measure: string, small: number, large: number, unit: string): Row {
  const result = `${figure(small)} to ${figure(large)} ${unit}, ${figure(large / small)}x`;
  return { measure, result, target: atMost(large / small, 12, 'x') };
}

export const HEADING = '| Measure | Result | Target | Met |\n|---|---|---|---|';

export function formatRow({ measure, result, target }: Row): string {
  if (!target) return `| ${measure} | ${result} | | |`;
  const { value, bound, limit, unit } = target;
  const met = bound === 'at most' ? value <= limit : value >= limit;
  const miss = `**no**, ${Math.ceil(Math.abs(value / limit - 1) * 100)}% ${value > limit ? 'over' : 'under'}`;
  return `| ${measure} | ${result} | ${bound} ${figure(limit)}${unit} | ${met ? 'yes' : miss} |`;
}
