<!-- The shapes that run in a line: expected above actual, cell by cell. -->
<script lang="ts">
  import type { Cell } from '../../core/common/picture';
  import { parseBytes, printable } from '../common/format';
  import { t } from '../common/language.svelte';
  import { cellLabel, lengthOf, OWNERS, SIDES, sideName, type ShapeProps } from './cells';
  import StateGlyph from './StateGlyph.svelte';

  const { picture, selected, onselect }: ShapeProps = $props();
  const PAGE = 4096;
  const STREAM_PREVIEW = 40;

  /** A piece of a transfer is as wide as it is long. */
  function track(cell: Cell): string {
    if (picture.shape !== 'pages') return 'max-content';
    const length = Math.max(...SIDES.map((side) => Number(lengthOf(cell[side])) || 0));
    return `minmax(max-content, ${Math.max(0.1, length / PAGE)}fr)`;
  }
</script>

{#if picture.cells.length === 0}
  <p class="muted none">
    {t('No transfer is under way at this moment.', 'In questo istante non ci sono trasferimenti in corso.')}
  </p>
{:else}
  <div class="strip {picture.shape}" style:grid-template-columns="max-content {picture.cells.map(track).join(' ')}">
    <span></span>
    {#each picture.cells as cell (cell.index)}
      <span class="index" class:differs={cell.differences.length > 0} aria-hidden="true">
        {cell.index}{cell.differences.length > 0 ? ' ≠' : ''}
      </span>
    {/each}
    {#each SIDES as side (side)}
      <span class="caption side">{sideName(side)}</span>
      {#each picture.cells as cell (cell.index)}
        {@const { state, fields, bytes } = cell[side]}
        <button
          class="cell code owner-{OWNERS[state]}"
          class:differs={cell.differences.length > 0}
          aria-pressed={cell.index === selected}
          onclick={() => onselect(cell.index)}
        >
          <span class="unseen">{sideName(side)}, {cellLabel(picture.shape, cell, side)}</span>
          <svg viewBox="-7 -7 14 14" aria-hidden="true"><StateGlyph {state} /></svg>
          {#if picture.shape === 'stream'}
            <span class="letters">{printable(parseBytes(bytes.slice(0, STREAM_PREVIEW * 2)))}</span>
          {:else}
            {#each Object.entries(fields) as [name, value] (name)}
              <span class="field" class:wrong={cell.differences.includes(name)}>{name} <b>{value}</b></span>
            {/each}
          {/if}
        </button>
      {/each}
    {/each}
  </div>
{/if}

<style>
  .none {
    margin: auto;
  }
  .strip {
    display: grid;
    gap: 6px;
    margin: auto 0;
    padding: 4px 4px 8px 0;
    overflow: auto;
  }
  .stream,
  .pages {
    column-gap: 3px;
  }
  .side {
    position: sticky;
    left: 0;
    z-index: 1;
    display: flex;
    align-items: center;
    padding-right: 10px;
    background: var(--surface);
  }
  .index {
    color: var(--muted);
    font-size: var(--text-xs);
    text-align: center;
    white-space: nowrap;
  }
  .index.differs {
    color: var(--bad);
    font-weight: 700;
  }
  .cell {
    position: relative;
    display: flex;
    flex-direction: column;
    min-width: 44px;
    min-height: 48px;
    padding: 4px 7px;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    outline-offset: 1px;
    background: var(--fill);
    color: var(--ink);
    font-size: var(--text-xs);
    line-height: 1.3;
    transition: background var(--motion);
  }
  .stream .cell {
    align-items: center;
    min-width: 26px;
    padding: 5px 4px;
  }
  .cell.differs {
    border: 1px solid var(--bad);
    box-shadow: 0 0 0 1.5px var(--bad);
  }
  .cell[aria-pressed='true'] {
    outline: 2px solid var(--text);
  }
  svg {
    width: 14px;
  }
  .list svg,
  .pages svg {
    position: absolute;
    right: 4px;
    bottom: 4px;
  }
  .field {
    white-space: nowrap;
  }
  .field:last-child {
    padding-right: 16px;
  }
  .wrong {
    text-decoration: underline wavy;
  }
  .letters {
    font-size: 15px;
    font-weight: 600;
    white-space: pre;
  }
</style>
