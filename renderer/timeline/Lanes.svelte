<!-- The canvas, with one lane per process, and its mouse and keyboard. -->
<script lang="ts">
  import { clamp } from '../common/format';
  import { locale, t } from '../common/language.svelte';
  import { execute } from '../state/commands';
  import { Query } from '../state/query.svelte';
  import type { Replay } from '../state/replay.svelte';
  import { preferences } from '../state/settings.svelte';
  import { describe } from './describe';
  import { drawLanes } from './draw';
  import { panned, zoomed, type Viewport } from './viewport';

  let { replay, laneHeight, view = $bindable() }: { replay: Replay; laneHeight: number; view: Viewport } = $props();
  const BUCKET_PIXELS = 2;
  const LABEL_PIXELS = 48;
  const { events, lanes } = $derived(replay.summary);
  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let hover: { seq: number; x: number; y: number } | null = $state.raw(null);

  const range = $derived.by(() => {
    const [from, to] = [Math.floor(view.from), Math.ceil(view.to)];
    const buckets = clamp(Math.floor(width / BUCKET_PIXELS), 1, to - from);
    return width > 0 && events > 0 ? { session: replay.session, from, to, buckets } : null;
  });
  const roomy = $derived(width / (view.to - view.from) >= LABEL_PIXELS);
  const all = new Query('session.density', () => range);
  const matching = new Query('session.density', () => (range && replay.filter ? { ...range, filter: replay.filter } : null));
  const near = new Query('session.events', () =>
    range && roomy ? { session: range.session, offset: range.from, limit: range.to - range.from } : null,
  );
  const hovered = new Query('session.events', () => hover && { session: replay.session, offset: hover.seq, limit: 1 });

  $effect(() => {
    void preferences.theme;
    const labels = (roomy ? (near.value?.events ?? []) : []).map((event) => ({
      ...event,
      text: describe(event.what, locale.language),
    }));
    const scene = { width, laneHeight, view, lanes, all: all.value, matching: matching.value, labels };
    const frame = requestAnimationFrame(() => drawLanes(canvas, scene));
    return () => cancelAnimationFrame(frame);
  });

  function seqAt({ clientX }: MouseEvent): number {
    return view.from + ((clientX - canvas.getBoundingClientRect().left) / width) * (view.to - view.from);
  }

  function onpointerdown(event: PointerEvent): void {
    canvas.setPointerCapture(event.pointerId);
    replay.pause();
    onpointermove(event);
  }

  function onpointermove(event: PointerEvent): void {
    const seq = Math.floor(clamp(seqAt(event), view.from - 1, view.to));
    const dragging = canvas.hasPointerCapture(event.pointerId);
    hover = dragging ? null : { seq: clamp(seq, 0, Math.max(0, events - 1)), x: event.clientX, y: event.clientY };
    if (dragging) replay.goToEvent(seq);
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    const sideways = event.shiftKey
      ? event.deltaY || event.deltaX
      : Math.abs(event.deltaX) > Math.abs(event.deltaY) && event.deltaX;
    if (sideways) view = panned(view, (sideways / width) * (view.to - view.from), events);
    else view = zoomed(view, Math.exp(-event.deltaY / 300), seqAt(event), events);
  }

  function onkeydown(event: KeyboardEvent): void {
    const seq = replay.cursor.seq ?? 0;
    const leap = Math.ceil((view.to - view.from) / 10);
    const action = {
      'ArrowRight': () => execute('next-event'),
      'ArrowLeft': () => execute('previous-event'),
      'PageDown': () => replay.goToEvent(seq + leap),
      'PageUp': () => replay.goToEvent(seq - leap),
      'Home': () => replay.goToEvent(0),
      'End': () => replay.goToEvent(events - 1),
      '+': () => (view = zoomed(view, 2, seq + 0.5, events)),
      '-': () => (view = zoomed(view, 0.5, seq + 0.5, events)),
      ' ': () => execute('pause'),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  }
</script>

<div
  class="grow"
  bind:clientWidth={width}
  role="slider"
  tabindex="0"
  aria-label={t('Selected moment', 'Istante selezionato')}
  aria-valuemin={0}
  aria-valuemax={Math.max(0, events - 1)}
  aria-valuenow={replay.cursor.seq ?? 0}
  aria-valuetext={replay.event ? `${replay.event.seq}: ${describe(replay.event.what, locale.language)}` : undefined}
  {onkeydown}
>
  <canvas
    bind:this={canvas}
    style:height="{lanes.length * laneHeight}px"
    {onpointerdown}
    {onpointermove}
    onpointerleave={() => (hover = null)}
    {onwheel}
  ></canvas>
</div>
{#if hover && hovered.value?.events[0]}
  <p class="clip" style:left="min({hover.x + 10}px, 100vw - 330px)" style:top="{hover.y - 34}px" aria-hidden="true">
    {describe(hovered.value.events[0].what, locale.language)}
  </p>
{/if}

<style>
  div {
    outline-offset: 0;
  }
  canvas {
    display: block;
    width: 100%;
    cursor: col-resize;
    touch-action: none;
  }
  p {
    position: fixed;
    z-index: 10;
    max-width: 320px;
    padding: 3px 8px;
    border-radius: var(--radius);
    background: var(--text);
    color: var(--surface);
    font-size: var(--text-s);
    pointer-events: none;
  }
</style>
