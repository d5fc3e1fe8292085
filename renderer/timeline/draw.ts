import type { Density, Lane } from '../../core/lab/contract';
import { laneColour } from './lanes';
import type { Viewport } from './viewport';

export interface Scene {
  width: number;
  laneHeight: number;
  view: Viewport;
  lanes: Lane[];
  all: Density | null;
  /** The events that the filter lets through; null without a filter. */
  matching: Density | null;
  /** Given only when there is room to write on each event. */
  labels: { seq: number; lane: number; text: string }[];
}

/** The cost depends on the width alone. Counts fetched for another view are stretched, so zooming never waits. */
export function drawLanes(canvas: HTMLCanvasElement, { width, laneHeight, view, lanes, all, matching, labels }: Scene): void {
  const ratio = window.devicePixelRatio;
  [canvas.width, canvas.height] = [Math.round(width * ratio), Math.round(lanes.length * laneHeight * ratio)];
  const context = canvas.getContext('2d');
  if (!context) return;
  context.scale(ratio, ratio);
  const style = getComputedStyle(canvas);
  const perEvent = width / (view.to - view.from);
  const xOf = (seq: number): number => Math.round((seq - view.from) * perEvent * ratio) / ratio;
  const inset = laneHeight > 15 ? 3 : 2;

  const paint = ({ from, to, lanes: rows }: Density, lane: Lane, top: number, strength: number): void => {
    const counts = rows.find(({ id }) => id === lane.id)?.counts ?? [];
    const perBucket = (to - from) / counts.length;
    const gap = perBucket * perEvent >= 5 ? 1 : 0;
    context.fillStyle = style.getPropertyValue(laneColour(lane));
    counts.forEach((count, bucket) => {
      if (count === 0) return;
      const [left, right] = [xOf(from + bucket * perBucket), xOf(from + (bucket + 1) * perBucket)];
      context.globalAlpha = strength * (0.55 + 0.45 * Math.min(1, count / Math.floor(perBucket)));
      context.fillRect(left, top + inset, Math.max(1, right - left - gap), laneHeight - 2 * inset);
    });
  };

  lanes.forEach((lane, row) => {
    const top = row * laneHeight;
    context.globalAlpha = 1;
    context.fillStyle = style.getPropertyValue('--line');
    context.fillRect(0, Math.floor(top + laneHeight / 2), width, 1);
    const strength = labels.length > 0 ? 0.3 : 1;
    if (all) paint(all, lane, top, matching ? 0.18 * strength : strength);
    if (matching) paint(matching, lane, top, strength);
  });

  context.globalAlpha = 1;
  context.fillStyle = style.getPropertyValue('--text');
  context.font = `10px ${style.fontFamily}`;
  context.textBaseline = 'middle';
  for (const { seq, lane, text } of labels) {
    const top = lanes.findIndex(({ id }) => id === lane) * laneHeight;
    context.save();
    context.beginPath();
    context.rect(xOf(seq), top, perEvent - 3, laneHeight);
    context.clip();
    context.fillText(text, xOf(seq) + 3, top + laneHeight / 2 + 0.5);
    context.restore();
  }
}
