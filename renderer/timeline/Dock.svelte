<script lang="ts">
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { virtualTime } from '../common/format';
  import { count, locale, t } from '../common/language.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import type { Replay } from '../state/replay.svelte';
  import { describe } from './describe';
  import Filter from './Filter.svelte';
  import Timeline from './Timeline.svelte';
  import Transport from './Transport.svelte';
  import { zoomed, type Viewport } from './viewport';

  const { replay }: { replay: Replay } = $props();
  const ZOOM = 3;
  const events = $derived(Math.max(1, replay.summary.events));
  let view: Viewport = $derived({ from: 0, to: events });
  const step = $derived(replay.atStep?.step ?? 0);

  function zoom(factor: number): void {
    view = zoomed(view, factor, (replay.cursor.seq ?? 0) + 0.5, events);
  }
</script>

<div class="row bar">
  <Transport {replay} />
  <div class="stack grow moment" data-testid="moment" data-seq={replay.event?.seq} data-step={replay.step}>
    <span class="clip">
      {replay.event ? describe(replay.event.what, locale.language) : t('Start of the run', "Inizio dell'esecuzione")}
    </span>
    <small class="muted clip">
      {t('event', 'evento')}
      {count(replay.event?.seq ?? 0)} · {t('step', 'passo')}
      {count(step)} · {virtualTime(replay.event?.time ?? 0)}
    </small>
  </div>
  <Filter {replay} />
  <IconButton
    icon={ZoomOut}
    label={t('Zoom out', 'Riduci')}
    disabled={view.to - view.from >= events}
    onclick={() => zoom(1 / ZOOM)}
  />
  <IconButton icon={ZoomIn} label={t('Zoom in', 'Ingrandisci')} onclick={() => zoom(ZOOM)} />
</div>
<Timeline {replay} bind:view />

<style>
  .bar {
    --control: 26px;
    flex: none;
    flex-wrap: wrap;
    gap: 0 2px;
    min-height: var(--bar);
    padding: 0 10px;
    border-bottom: 1px solid var(--line);
    background: var(--sunken);
    font-size: var(--text-s);
  }
  .moment {
    min-width: 160px;
    padding: 0 8px;
    font-weight: 500;
    line-height: 1.25;
  }
  small {
    font-size: 10.5px;
    font-variant-numeric: tabular-nums;
    font-weight: 400;
  }
</style>
