<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { place } from '../common/format';
  import { say, t } from '../common/language.svelte';
  import CommandButton from '../controls/CommandButton.svelte';
  import Empty from '../controls/Empty.svelte';
  import Sentence from '../controls/Sentence.svelte';
  import type { Desk } from '../state/desk.svelte';
  import Headline from './Headline.svelte';

  const { desk }: { desk: Desk } = $props();
  const errors = $derived(desk.build.diagnostics.filter(({ severity }) => severity === 'error').length);
  const TONES = { error: 'tone-bad', warning: 'tone-warn', note: '' };
  const names = $derived({ error: t('error', 'errore'), warning: t('warning', 'avviso'), note: t('note', 'nota') });
</script>

{#if errors === 0}
  <Empty title={t('It compiles now', 'Ora compila')}>
    <CommandButton id="run" icon={Play} text={t('Run it again', 'Esegui di nuovo')} />
  </Empty>
{:else}
  <div class="stack errors">
    <Headline tone="bad" title={t('It does not compile', 'Non compila')}>
      {errors > 1
        ? t('Start from the first error: it often causes the others.', 'Parti dal primo errore: spesso è la causa degli altri.')
        : ''}
    </Headline>
    {#each desk.build.diagnostics as diagnostic, index (index)}
      {@const source = desk.build.files[diagnostic.file]?.split('\n')[diagnostic.line - 1]?.trim()}
      <button class="stack" data-testid="diagnostic" onclick={() => desk.reveal(diagnostic, true)}>
        <span class="row">
          <span class="chip {TONES[diagnostic.severity]}">{names[diagnostic.severity]}</span>
          <span class="link code">{place(diagnostic)}:{diagnostic.column}</span>
        </span>
        <span class="message">{diagnostic.message}</span>
        {#if source}<code class="muted clip">{source}</code>{/if}
        {#if diagnostic.advice}<span><Sentence text={say(diagnostic.advice)} /></span>{/if}
      </button>
    {/each}
  </div>
{/if}

<style>
  .errors {
    gap: 10px;
    padding: 16px;
  }
  button {
    gap: 5px;
    padding: 10px 12px;
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
    overflow-wrap: anywhere;
  }
  button:hover {
    background: var(--sunken);
  }
  .message {
    font-weight: 500;
  }
  code,
  .code {
    max-width: 100%;
    font-size: var(--text-s);
  }
</style>
