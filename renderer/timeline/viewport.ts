import { clamp } from '../common/format';

/** The events on screen: `from` up to, but not including, `to`. Fractions keep zooming and panning smooth. */
export interface Viewport {
  from: number;
  to: number;
}

const FEWEST_EVENTS = 8;

function fit(from: number, span: number, events: number): Viewport {
  const start = clamp(from, 0, events - span);
  return { from: start, to: start + span };
}

/** Magnifies by `factor`, keeping `anchor` where it is. */
export function zoomed({ from, to }: Viewport, factor: number, anchor: number, events: number): Viewport {
  const span = clamp((to - from) / factor, Math.min(FEWEST_EVENTS, events), events);
  return fit(anchor - ((anchor - from) * span) / (to - from), span, events);
}

export function panned({ from, to }: Viewport, by: number, events: number): Viewport {
  return fit(from + by, to - from, events);
}

/** Centres on an event only if it is out of sight. */
export function showing(view: Viewport, seq: number, events: number): Viewport {
  const span = view.to - view.from;
  return seq + 1 > view.from && seq < view.to ? view : fit(seq - span / 2, span, events);
}

/** Round event numbers for the ruler, at most `most` of them. */
export function ticks({ from, to }: Viewport, most: number): number[] {
  const least = Math.max(1, (to - from) / Math.max(1, most));
  const power = 10 ** Math.floor(Math.log10(least));
  const stride = ([1, 2, 5].find((unit) => unit * power >= least) ?? 10) * power;
  const first = Math.ceil(from / stride);
  return Array.from({ length: Math.max(0, Math.ceil(to / stride) - first) }, (_, index) => (first + index) * stride);
}
