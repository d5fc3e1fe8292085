<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { ExerciseCard, Progress } from '../../core/lab/contract';
  import { say, t } from '../common/language.svelte';
  import { app } from '../state/app.svelte';

  const { exercises }: { exercises: ExerciseCard[] } = $props();
  const passed = $derived(exercises.filter(({ progress }) => progress === 'passed').length);
  const STAGES: Record<Progress, { tone: string; label: string }> = $derived({
    'not-started': { tone: 'plain', label: t('Not started', 'Da iniziare') },
    'started': { tone: 'tone-info', label: t('Started', 'Iniziato') },
    'exam-passed': { tone: 'tone-warn', label: t('Course test passed', 'Test del corso superato') },
    'passed': { tone: 'tone-good', label: t('Fully passed', 'Superato del tutto') },
  });
</script>

<div class="row head">
  <h2 class="caption grow">{t('Past exams, in learning order', 'Esami passati, in ordine di studio')}</h2>
  <span class="muted">{passed} {t('of', 'su')} {exercises.length} {t('fully passed', 'superati del tutto')}</span>
</div>
<ol>
  {#each exercises as { id, title, topics, progress }, index (id)}
    {@const { tone, label } = STAGES[progress]}
    <li>
      <button class="row" data-testid="exercise-{id}" onclick={() => app.openExercise(id)}>
        <span class="stop {tone}" aria-hidden="true">
          {#if progress === 'passed'}<Check size={15} strokeWidth={3} />{:else}{index + 1}{/if}
        </span>
        <span class="stack grow">
          <span class="title clip">{say(title)}</span>
          <span class="muted topics clip">{topics.map(say).join(' · ')}</span>
        </span>
        <span class="chip {tone}">{label}</span>
        <span class="muted date">{id}</span>
        <ChevronRight size={16} color="var(--muted)" />
      </button>
    </li>
  {/each}
</ol>

<style>
  .head {
    margin-bottom: 8px;
    font-size: var(--text-s);
  }
  ol {
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
    background: var(--surface);
  }
  button {
    position: relative;
    gap: 14px;
    width: 100%;
    height: 60px;
    padding: 0 14px 0 18px;
  }
  button:hover {
    background: var(--sunken);
  }
  button::before {
    content: '';
    position: absolute;
    inset: 0 auto 0 31px;
    width: 2px;
    background: var(--line);
  }
  li:first-child button::before {
    top: 50%;
  }
  li:last-child button::before {
    bottom: 50%;
  }
  .stop {
    position: relative;
    display: grid;
    flex: none;
    place-items: center;
    width: 28px;
    height: 28px;
    border: 1.5px solid;
    border-radius: 50%;
    font-size: var(--text-s);
    font-weight: 600;
  }
  .stop.plain {
    border-color: var(--line);
    background: var(--surface);
    color: var(--muted);
  }
  .chip.plain {
    background: none;
    font-weight: 400;
  }
  .title {
    font-size: var(--text-l);
    font-weight: 600;
  }
  .topics,
  .date {
    font-size: var(--text-s);
    white-space: nowrap;
  }
  .date {
    font-variant-numeric: tabular-nums;
  }
</style>
