<script lang="ts">
  import type { Attempt, AttemptDetail } from '../../core/lab/contract';
  import { dateTime, say, t } from '../common/language.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Empty from '../controls/Empty.svelte';
  import Sentence from '../controls/Sentence.svelte';
  import type { Desk } from '../state/desk.svelte';
  import { call } from '../state/lab';
  import { restoreAttempt } from '../state/practice';
  import { Query } from '../state/query.svelte';
  import VerdictChip from '../workbench/VerdictChip.svelte';
  import SourcesDiff from './SourcesDiff.svelte';

  const { desk }: { desk: Desk } = $props();
  const history = new Query('history.list', () => ({ workspace: desk.request.workspace }));
  let viewed: AttemptDetail | null = $state.raw(null);

  function title({ kind, scenario }: Attempt): string {
    const known = desk.scenarios.find(({ name }) => name === scenario)?.title;
    return {
      run: `${t('Run', 'Esecuzione')}: ${known ? say(known) : scenario}`,
      check: t('Full check', 'Verifica completa'),
      mock: t('Mock exam', "Simulazione d'esame"),
      replaced: t('Text before it was replaced', 'Testo prima di essere sostituito'),
    }[kind];
  }

  function restore(attempt: number): void {
    viewed = null;
    void restoreAttempt(desk, attempt);
  }
</script>

<ul>
  {#each history.value ?? [] as attempt (attempt.id)}
    {@const { id, at, verdict, headline } = attempt}
    <li class="row" data-testid="attempt">
      <div class="stack grow">
        <span class="clip"><strong>{title(attempt)}</strong> <span class="muted">{dateTime(at)}</span></span>
        {#if headline}<span class="muted clip" title={say(headline)}><Sentence text={say(headline)} /></span>{/if}
      </div>
      {#if verdict === 'build-error'}
        <span class="chip tone-warn">{t('Does not compile', 'Non compila')}</span>
      {:else if verdict}
        <VerdictChip name={verdict === 'pass' ? t('Passed', 'Superato') : t('Failed', 'Fallito')} {verdict} />
      {/if}
      <button class="button" onclick={async () => (viewed = await call('history.get', { attempt: id }))}>
        {t('View', 'Vedi')}
      </button>
      <button class="button" onclick={() => restore(id)}>{t('Restore', 'Ripristina')}</button>
    </li>
  {/each}
</ul>
{#if history.error}
  <Empty>{say(history.error)}</Empty>
{:else if history.value?.length === 0}
  <Empty title={t('No attempts yet', 'Ancora nessun tentativo')}>
    {t(
      'Each run and check is kept here with its source and verdict.',
      'Ogni esecuzione e verifica resta qui, con il sorgente e il suo esito.',
    )}
  </Empty>
{/if}

{#if viewed}
  {@const { id, files } = viewed}
  <Dialog title="{title(viewed)} · {dateTime(viewed.at)}" width={900} onclose={() => (viewed = null)}>
    <div class="stack" style:height="55vh"><SourcesDiff {desk} sources={files} name={t('attempt', 'tentativo')} /></div>
    {#snippet actions()}
      <button class="button primary" onclick={() => restore(id)}>{t('Restore', 'Ripristina')}</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  li {
    min-height: 52px;
    padding: 6px 16px;
    border-bottom: 1px solid var(--line);
  }
  .muted {
    font-size: var(--text-s);
  }
</style>
