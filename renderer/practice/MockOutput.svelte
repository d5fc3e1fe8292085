<script lang="ts">
  import type { MockTest } from '../../core/lab/contract';
  import { t } from '../common/language.svelte';
  import Headline from '../findings/Headline.svelte';

  const { test }: { test: MockTest } = $props();
</script>

<div data-testid="mock-output">
  {#if test.exam === 'pass'}
    <Headline tone="good" title={t("The course's test passes.", 'Il test del corso è superato.')} />
  {:else if test.exam === 'fail'}
    <Headline tone="bad" title={t("The course's test fails.", 'Il test del corso fallisce.')} />
  {/if}
  <h2 class="caption">{t('What it printed', 'Che cosa ha stampato')}</h2>
  <pre>{test.output.join('\n') || t('(nothing)', '(nulla)')}</pre>
  {#if test.expected}
    <h2 class="caption">{t('What it should print', 'Che cosa dovrebbe stampare')}</h2>
    <pre>{test.expected.join('\n')}</pre>
  {/if}
</div>

<style>
  div {
    padding: 16px;
  }
  h2 {
    margin: 16px 0 6px;
  }
  pre {
    padding: 10px 12px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
    font-size: var(--text-s);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
