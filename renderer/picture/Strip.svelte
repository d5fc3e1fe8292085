<!-- The shapes that run in a line: expected above actual, cell by cell. -->
<script lang="ts">
  import type { Cell, CellSide } from '../../core/common/picture';
  import { parseBytes, printable } from '../common/format';
  import { t } from '../common/language.svelte';
  import { cellLabel, lengthOf, OWNERS, SIDES, sideName, type ShapeProps, type Side } from './cells';
  import StateGlyph from './StateGlyph.svelte';

  const { picture, selected, onselect }: ShapeProps = $props();
  const PAGE = 4096;
  const STREAM_PREVIEW = 40;
  let strip: HTMLElement | undefined = $state();

  const size = (side: CellSide): number => Number(lengthOf(side)) || 0;
  const longest = (cell: Cell): number => Math.max(size(cell.expected), size(cell.actual));

  /** A piece of a transfer is as wide as it is long. */
  function track(cell: Cell): string {
    return picture.shape === 'pages' ? `minmax(max-content, ${longest(cell) / PAGE + 1 / 16}fr)` : 'max-content';
  }

  function width(cell: Cell, side: Side): string | undefined {
    return picture.shape === 'pages' && size(cell[side]) > 0 ? `${(100 * size(cell[side])) / longest(cell)}%` : undefined;
  }

  /** A descriptor that nobody has written is left blank. */
  function shownFields({ state, fields }: CellSide): [string, string][] {
    return state === 'free' && Object.values(fields).every((value) => Number(value) === 0) ? [] : Object.entries(fields);
  }

  // In a long row, what differs comes into sight, or else the place that the card has reached.
  $effect(() => {
    const { cells } = picture;
    const focus =
      cells.find(({ index }) => index === selected) ??
      cells.find(({ differences }) => differences.length > 0) ??
      cells.findLast(({ actual }) => actual.state === 'filled');
    const heading = focus && strip?.querySelectorAll<HTMLElement>('.index')[cells.indexOf(focus)];
    if (strip && heading) strip.scrollLeft = heading.offsetLeft + (heading.offsetWidth - strip.clientWidth) / 2;
  });
</script>

{#if picture.cells.length === 0}
  <p class="muted none">
    {t('No transfer is under way at this moment.', 'In questo istante non ci sono trasferimenti in corso.')}
  </p>
{:else}
  <div
    bind:this={strip}
    class="strip {picture.shape}"
    style:grid-template-columns="max-content {picture.cells.map(track).join(' ')}"
  >
    <span></span>
    {#each picture.cells as cell (cell.index)}
      <span class="index" class:differs={cell.differences.length > 0} class:selected={cell.index === selected} aria-hidden="true">
        {cell.index}{cell.differences.length > 0 ? '≠' : ''}
      </span>
    {/each}
    {#each SIDES as side (side)}
      <span class="caption side">{sideName(side)}</span>
      {#each picture.cells as cell (cell.index)}
        {@const { state, bytes } = cell[side]}
        <button
          class="cell code owner-{OWNERS[state]}"
          class:differs={side === 'actual' && cell.differences.length > 0}
          style:width={width(cell, side)}
          aria-pressed={cell.index === selected}
          onclick={() => onselect(cell.index)}
        >
          <span class="unseen">{sideName(side)}, {cellLabel(picture.shape, cell, side)}</span>
          <svg viewBox="-7 -7 14 14" aria-hidden="true"><StateGlyph {state} /></svg>
          {#if picture.shape === 'stream'}
            <span class="letters">{printable(parseBytes(bytes.slice(0, STREAM_PREVIEW * 2)))}</span>
          {:else}
            {#each shownFields(cell[side]) as [name, value] (name)}
              <span class="field" class:flag={name !== 'len' && value.length === 1}>
                {name} <b class:wrong={cell.differences.includes(name)} class={side}>{value}</b>
              </span>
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
    position: relative;
    display: grid;
    grid-auto-rows: max-content;
    gap: 5px;
    margin: auto 0;
    padding: 2px 4px 4px 0;
    overflow: auto;
  }
  .stream {
    column-gap: 4px;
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
  .index.selected {
    border-radius: var(--radius);
    background: var(--selection);
    color: var(--text);
  }
  .cell {
    position: relative;
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0 8px;
    align-content: start;
    min-width: max-content;
    min-height: 46px;
    padding: 3px 7px;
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
    grid-template-columns: 1fr;
    justify-items: center;
    min-width: 26px;
    padding: 5px 4px;
  }
  .list .index {
    min-width: 30px;
  }
  .cell.differs {
    border-color: var(--bad);
    box-shadow: 0 0 0 1.5px var(--bad);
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
    grid-column: 1 / -1;
    white-space: nowrap;
  }
  .flag {
    grid-column: auto;
  }
  .field:last-child {
    padding-right: 16px;
  }
  .wrong {
    margin-left: -2px;
    padding: 0 2px;
    border-radius: 3px;
    background: var(--surface);
    color: var(--text);
  }
  .wrong.actual {
    color: var(--bad);
    text-decoration: underline;
  }
  .letters {
    font-size: 15px;
    font-weight: 600;
    white-space: pre;
  }
</style>
