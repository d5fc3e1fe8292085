<script lang="ts">
  import type { CellState } from '../../core/common/picture';
  import { t } from '../common/language.svelte';
  import { OWNERS, stateMeaning, stateName } from './cells';
  import StateGlyph from './StateGlyph.svelte';

  const { states, column }: { states: CellState[]; column: boolean } = $props();
</script>

<ul class:column aria-label={t('Legend', 'Legenda')}>
  {#each states as state (state)}
    <li class="row" title={stateMeaning(state)}>
      <svg class="owner-{OWNERS[state]}" viewBox="-10 -10 20 20" aria-hidden="true">
        <rect x="-9" y="-9" width="18" height="18" rx="4" />
        <StateGlyph {state} />
      </svg>
      <span>{stateName(state)}{column ? '' : ':'} <span class="muted">{stateMeaning(state)}</span></span>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex: none;
    gap: 5px 16px;
    font-size: var(--text-xs);
    line-height: 1.2;
  }
  .column {
    flex-direction: column;
  }
  .column .muted {
    display: block;
  }
  svg {
    flex: none;
    width: 20px;
    color: var(--ink);
  }
  rect {
    fill: var(--fill);
    stroke: var(--edge);
  }
  /* In a short window the legend gives way to the picture. */
  @container (max-height: 212px) {
    .column {
      gap: 2px;
    }
    .column .muted {
      display: none;
    }
    svg {
      width: 16px;
    }
  }
  @container (max-height: 190px) {
    ul:not(.column) {
      display: none;
    }
  }
</style>
