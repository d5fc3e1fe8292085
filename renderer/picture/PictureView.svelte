<script lang="ts">
  import Equal from '@lucide/svelte/icons/equal';
  import EqualNot from '@lucide/svelte/icons/equal-not';
  import type { CellState } from '../../core/common/picture';
  import { t } from '../common/language.svelte';
  import { markName, SIDES, type ShapeProps } from './cells';
  import Legend from './Legend.svelte';
  import './owners.css';
  import Ring from './Ring.svelte';
  import Strip from './Strip.svelte';

  const props: ShapeProps = $props();
  const { picture } = $derived(props);
  const differences = $derived(
    picture.marks.filter((mark) => mark.expected !== mark.actual).length +
      picture.cells.filter((cell) => cell.differences.length > 0).length,
  );
  const present = $derived(new Set(picture.cells.flatMap((cell) => SIDES.map((side) => cell[side].state))));
  const states: CellState[] = $derived.by(() => {
    if (picture.shape !== 'ring') return ['offered', 'filled', 'done', 'free'];
    return present.has('offered') || present.has('filled') ? ['offered', 'filled', 'free'] : ['queued', 'sent', 'free'];
  });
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
    padding: 10px 16px 6px;
  }
  .rings {
    display: flex;
    gap: 8px;
    align-items: center;
    padding-block: 6px 4px;
  }
  .between {
    flex: 0 0 112px;
    gap: 14px;
    align-items: center;
  }
  .marks {
    flex-wrap: wrap;
  }
</style>
