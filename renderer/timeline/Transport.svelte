<script lang="ts">
  import ArrowDownToDot from '@lucide/svelte/icons/arrow-down-to-dot';
  import ArrowUpFromDot from '@lucide/svelte/icons/arrow-up-from-dot';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Cpu from '@lucide/svelte/icons/cpu';
  import EqualNot from '@lucide/svelte/icons/equal-not';
  import FastForward from '@lucide/svelte/icons/fast-forward';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import RedoDot from '@lucide/svelte/icons/redo-dot';
  import Rewind from '@lucide/svelte/icons/rewind';
  import UndoDot from '@lucide/svelte/icons/undo-dot';
  import { count, t } from '../common/language.svelte';
  import CommandButton from '../controls/CommandButton.svelte';
  import type { Replay } from '../state/replay.svelte';
  import { preferences } from '../state/settings.svelte';

  const { replay }: { replay: Replay } = $props();
  const SPEEDS = [0.5, 1, 2, 4, 8, 16];
</script>

<div class="row group">
  <CommandButton id="previous-event" icon={ChevronLeft} />
  <CommandButton id="pause" icon={replay.playing ? Pause : Play} />
  <CommandButton id="next-event" icon={ChevronRight} />
  <select
    aria-label={t('Playback speed', 'Velocità di riproduzione')}
    bind:value={() => preferences.pane('speed', 1), (speed) => preferences.setPane('speed', speed)}
  >
    {#each SPEEDS as speed (speed)}<option value={speed}>{count(speed)}×</option>{/each}
  </select>
  <CommandButton id="first-difference" icon={EqualNot} />
</div>
<div class="row group" role="group" aria-label={t('Back', 'Indietro')}>
  <span class="muted" aria-hidden="true">{t('Back', 'Indietro')}</span>
  <CommandButton id="continue-back" icon={Rewind} />
  <CommandButton id="step-over-back" icon={UndoDot} />
  <CommandButton id="step-into-back" icon={ArrowDownToDot} />
  <CommandButton id="step-out-back" icon={ArrowUpFromDot} />
  <CommandButton id="step-instruction-back" icon={Cpu} />
</div>
<div class="row group" role="group" aria-label={t('Forward', 'Avanti')}>
  <span class="muted" aria-hidden="true">{t('Forward', 'Avanti')}</span>
  <CommandButton id="next-breakpoint" icon={FastForward} />
  <CommandButton id="step-over" icon={RedoDot} />
  <CommandButton id="step-into" icon={ArrowDownToDot} />
  <CommandButton id="step-out" icon={ArrowUpFromDot} />
  <CommandButton id="step-instruction" icon={Cpu} />
</div>

<style>
  .group {
    gap: 0;
    padding-right: 6px;
    border-right: 1px solid var(--line);
  }
  span {
    padding: 0 4px 0 8px;
    font-size: var(--text-xs);
  }
  .group select {
    padding: 0 2px;
    border-color: transparent;
    background: var(--sunken);
    color: var(--muted);
  }
</style>
