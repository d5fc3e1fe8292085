<script lang="ts">
  import Equal from '@lucide/svelte/icons/equal';
  import EqualNot from '@lucide/svelte/icons/equal-not';
  import type { CellState } from '../../core/common/picture';
  import { t } from '../common/language.svelte';
  import { differencesIn, markName, sends, type ShapeProps } from './cells';
  import Legend from './Legend.svelte';
  import './owners.css';
  import Ring from './Ring.svelte';
  import Strip from './Strip.svelte';

  const props: ShapeProps = $props();
  const { picture } = $derived(props);
  const differing = $derived(differencesIn(picture));
  const differences = $derived(differing.length);
  const named = $derived(differing.find(({ cell }) => cell !== null && cell === props.selected) ?? differing.at(0));
  const states: CellState[] = $derived(sends(picture) ? ['queued', 'sent', 'free'] : ['offered', 'filled', 'done', 'free']);
</script>

{#snippet agreement()}
  <span class="chip {differences ? 'tone-bad' : 'tone-good'}" data-testid="agreement">
    {#if differences === 0}
      <Equal size={13} />{t('They match', 'Coincidono')}
    {:else}
      <EqualNot size={13} />{differences} {differences === 1 ? t('difference', 'differenza') : t('differences', 'differenze')}
    {/if}
  </span>
{/snippet}

{#if picture.shape === 'ring'}
  <div class="picture rings grow" data-testid="picture">
    <Ring {...props} side="expected" />
    <div class="between stack">
      {@render agreement()}
      <p class="stack named" data-testid="difference">
        {#if named}
          <span class="clip">{named.what}</span>
          {#if named.values}<span class="clip code">{named.values[0]} ≠ <b>{named.values[1]}</b></span>{/if}
        {/if}
      </p>
      <Legend {states} column />
    </div>
    <Ring {...props} side="actual" />
  </div>
{:else}
  <div class="picture stack grow" data-testid="picture">
    <div class="row marks">
      {@render agreement()}
      {#each picture.marks as { name, expected, actual } (name)}
        <span class="chip" class:tone-bad={expected !== actual}>
          {markName(name)}: {actual}{expected === actual ? '' : ` (${t('expected', 'atteso')} ${expected})`}
        </span>
      {/each}
    </div>
    <Strip {...props} />
    <Legend {states} column={false} />
  </div>
{/if}

<style>
  .picture {
    padding: 8px 16px 6px;
  }
  .rings {
    display: flex;
    gap: 8px;
    align-items: center;
    padding-block: 6px 4px;
  }
  .between {
    flex: 0 0 112px;
    gap: 4px;
    align-items: center;
    align-self: stretch;
    justify-content: center;
  }
  /* It keeps its height when empty, so that the legend stands still during playback. */
  .named {
    flex: 0 0 38px;
    max-width: 170px;
    font-size: var(--text-xs);
    text-align: center;
  }
  .named b {
    color: var(--bad);
  }
  .marks {
    flex-wrap: wrap;
  }
</style>
