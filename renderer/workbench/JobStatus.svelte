<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import { count, t } from '../common/language.svelte';
  import CommandButton from '../controls/CommandButton.svelte';
  import { app } from '../state/app.svelte';
  import { job } from '../state/job.svelte';
  import VerdictChip from './VerdictChip.svelte';

  const label = $derived.by(() => {
    if (job.paused) return t('Paused', 'In pausa');
    if (job.kind === 'seek') return t('Replaying…', 'Riesecuzione…');
    if (job.progress) return `${count(job.progress.done)} / ${count(job.progress.total)} ${t('schedules', 'interleaving')}`;
    if (job.steps === null) return t('Compiling…', 'Compilazione…');
    return job.steps === 0 ? t('Running…', 'In esecuzione…') : `${count(job.steps)} ${t('steps', 'passi')}`;
  });
</script>

<div class="row" data-testid="job">
  {#if job.progress?.exam}<VerdictChip name={t('Course test', 'Test del corso')} verdict={job.progress.exam} />{/if}
  <div class="stack">
    <span class="muted clip">{label}</span>
    {#if job.progress}
      <progress aria-label={t('Schedules tried', 'Interleaving provati')} value={job.progress.done} max={job.progress.total}
      ></progress>
    {/if}
  </div>
  {#if !app.desk?.mock && job.kind !== 'seek'}
    <CommandButton id="pause" icon={job.paused ? Play : Pause} />
  {/if}
  <CommandButton id="stop" icon={Square} text={t('Stop', 'Ferma')} />
</div>

<style>
  .stack {
    gap: 2px;
    width: 160px;
    font-size: var(--text-s);
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  progress {
    width: 100%;
    height: 4px;
    overflow: hidden;
    border: 0;
    border-radius: 2px;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: var(--line);
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
</style>
