<!-- The console and the kernel log, up to the selected moment. -->
<script lang="ts">
  import { count, say, t } from '../common/language.svelte';
  import Empty from '../controls/Empty.svelte';
  import { Query } from '../state/query.svelte';
  import type { PaneProps } from './pane';

  const { replay }: PaneProps = $props();
  const output = new Query('session.console', () => ({ session: replay.session, seq: replay.cursor.seq ?? 0, limit: 500 }));
  let list: HTMLElement | undefined = $state();

  $effect(() => {
    if (output.value) list?.lastElementChild?.scrollIntoView({ block: 'nearest' });
  });
</script>

{#if output.value?.events.length}
  {@const { total, events } = output.value}
  <ol bind:this={list} class="code" data-testid="output">
    {#if total > events.length}
      <li class="muted">
        {count(total - events.length)}
        {t('earlier lines are under Events.', 'righe precedenti si trovano in Eventi.')}
      </li>
    {/if}
    {#each events as { seq, process, what } (seq)}
      {#if what.kind === 'log'}
        <li class="log {what.level}"><span>{what.level} {process < 0 ? '-' : process}</span><samp>{what.text}</samp></li>
      {:else if what.kind === 'console'}
        <li><span class="muted">console</span><samp>{what.text}</samp></li>
      {/if}
    {/each}
  </ol>
{:else if output.error}
  <Empty>{say(output.error)}</Empty>
{:else if output.value}
  <Empty>{t('Nothing has been printed up to this moment.', 'Fino a questo istante non è stato stampato nulla.')}</Empty>
{/if}

<style>
  ol {
    padding: 8px 16px;
    font-size: var(--text-s);
  }
  li {
    display: flex;
    gap: 10px;
    scroll-margin: 12px;
  }
  span {
    flex: 0 0 7ch;
  }
  samp {
    font: inherit;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  .log {
    color: var(--muted);
  }
  .WRN {
    color: var(--warn);
  }
  .ERR {
    color: var(--bad);
  }
</style>
