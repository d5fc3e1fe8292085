<script lang="ts">
  import { untrack } from 'svelte';
  import { clamp } from '../common/format';
  import { count, t } from '../common/language.svelte';
  import type { Replay } from '../state/replay.svelte';
  import { laneColour, laneName } from './lanes';
  import Lanes from './Lanes.svelte';
  import { showing, ticks, type Viewport } from './viewport';

  let { replay, view = $bindable() }: { replay: Replay; view: Viewport } = $props();
  const TICK_PIXELS = 110;
  const FLAG_PIXELS = 15;
  let scroller: HTMLElement;
  let [width, height] = $state([0, 0]);
  const { lanes, events, result, findingEvents, firstDifference } = $derived(replay.summary);
  const laneHeight = $derived(clamp(Math.floor((height - 4) / lanes.length), 13, 24));
  const flags = $derived([
    ...(firstDifference === null
      ? []
      : [{ seq: firstDifference, sign: '≠', tone: 'warning', label: t('First difference', 'Prima differenza') }]),
    ...result.findings.map(({ code, severity }, index) => ({
      seq: findingEvents[index] ?? 0,
      sign: '!',
      tone: severity,
      label: code,
    })),
  ]);
  /** Of two flags that would cover each other, the later one is drawn. */
  const shownFlags = $derived.by(() => {
    const inView = flags.filter(({ seq }) => visible(seq));
    const least = (FLAG_PIXELS / width) * (view.to - view.from);
    return inView.filter(({ seq }, index) => !inView.slice(index + 1).some((later) => Math.abs(later.seq - seq) < least));
  });
  const visible = (seq: number): boolean => seq + 1 > view.from && seq < view.to;
  const left = (seq: number): string => `${clamp((seq + 0.5 - view.from) / (view.to - view.from), 0, 1) * 100}%`;

  $effect(() => {
    const seq = replay.cursor.seq ?? 0;
    untrack(() => (view = showing(view, seq, Math.max(1, events))));
  });

  // With more lanes than fit, the one that acts comes into sight. Not while scrubbing or playing, which would shake the view.
  $effect(() => {
    const top = lanes.findIndex(({ id }) => id === replay.event?.lane) * laneHeight;
    if (top < 0 || replay.playing || scroller.matches(':active')) return;
    scroller.scrollTop = clamp(scroller.scrollTop, top + laneHeight + 4 - height, top);
  });

  function toggleLane(id: number): void {
    const chosen = replay.filter?.lanes ?? [];
    const next = chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id];
    replay.narrow({ lanes: next.length > 0 ? next : undefined });
  }
</script>

<div class="stack grow timeline">
  <div class="track ruler" bind:clientWidth={width} aria-hidden="true">
    {#each ticks(view, width / TICK_PIXELS) as seq (seq)}<span style:left={left(seq)}>{count(seq)}</span>{/each}
  </div>
  <div class="grow scroller" bind:this={scroller} bind:clientHeight={height}>
    <div class="stack names" style:--lane="{laneHeight}px">
      {#each lanes as lane (lane.id)}
        <button
          class="row"
          style:--colour="var({laneColour(lane)})"
          title="{laneName(lane)}: {t('keep only its events', 'tieni solo i suoi eventi')}"
          aria-pressed={replay.filter?.lanes?.includes(lane.id) ?? false}
          class:active={replay.event?.lane === lane.id}
          onclick={() => toggleLane(lane.id)}
        >
          <span class="clip">{laneName(lane)}</span>
        </button>
      {/each}
    </div>
    <Lanes {replay} {laneHeight} bind:view />
  </div>
  <div class="track overlay">
    {#each shownFlags as { seq, sign, tone, label }, index (index)}
      <div class="mark {tone}" style:left={left(seq)}>
        <button aria-label={label} title={label} onclick={() => replay.goToEvent(seq)}>{sign}</button>
      </div>
    {/each}
    {#if visible(replay.cursor.seq ?? 0)}<div class="cursor" style:left={left(replay.cursor.seq ?? 0)}></div>{/if}
  </div>
</div>

<style>
  .timeline {
    --names: 128px;
    position: relative;
    overflow: hidden;
    user-select: none;
  }
  .track {
    margin: 0 20px 0 var(--names);
  }
  .ruler {
    position: relative;
    flex: 0 0 18px;
    overflow: hidden;
    color: var(--muted);
    font-size: 10px;
  }
  .ruler span {
    position: absolute;
    bottom: 1px;
    padding-left: 4px;
    border-left: 1px solid var(--line-strong);
    line-height: 11px;
  }
  .scroller {
    display: flex;
    align-items: flex-start;
    padding-right: 10px;
    overflow: hidden scroll;
  }
  .names {
    flex: 0 0 var(--names);
    padding: 0 8px;
  }
  .names button {
    gap: 6px;
    height: var(--lane);
    padding: 0 6px;
    border-radius: 4px;
    color: var(--muted);
    font-size: var(--text-xs);
    line-height: var(--lane);
  }
  .names button::before {
    content: '';
    flex: 0 0 7px;
    height: 7px;
    border-radius: 2px;
    background: var(--colour);
  }
  .names .active {
    color: var(--text);
    font-weight: 600;
  }
  .names button:hover,
  .names [aria-pressed='true'] {
    background: var(--accent-tint);
  }
  .overlay {
    position: absolute;
    inset: 2px 0 0;
    pointer-events: none;
  }
  .mark,
  .cursor {
    position: absolute;
    inset-block: 0;
  }
  .mark {
    --colour: var(--bad);
    z-index: 1;
    border-left: 1px dashed var(--colour);
  }
  .mark.warning {
    --colour: var(--warn);
  }
  .mark button {
    position: absolute;
    left: -8px;
    width: 15px;
    height: 15px;
    border-radius: 50%;
    outline-offset: 1px;
    background: var(--colour);
    color: var(--surface);
    font-size: var(--text-xs);
    font-weight: 700;
    line-height: 15px;
    pointer-events: auto;
    text-align: center;
  }
  .cursor {
    width: 2px;
    margin-left: -0.5px;
    background: var(--text);
  }
  .cursor::before {
    content: '';
    position: absolute;
    left: -4px;
    border: 5px solid transparent;
    border-top: 7px solid var(--text);
  }
</style>
