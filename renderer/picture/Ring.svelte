<script lang="ts">
  import { rovingIndex } from '../controls/roving';
  import { cellLabel, lengthOf, markName, OWNERS, sideName, type ShapeProps, type Side } from './cells';
  import { polar, sectorPath } from './geometry';
  import RingPointer from './RingPointer.svelte';
  import StateGlyph from './StateGlyph.svelte';

  const { picture, side, selected, onselect }: ShapeProps & { side: Side } = $props();
  const [INNER, OUTER] = [49, 86];
  const POINTERS = ['HEAD', 'TAIL'];
  const APART = 10;

  const span = $derived(360 / Math.max(1, picture.cells.length));
  const pointers = $derived(picture.marks.filter((mark) => POINTERS.includes(mark.name)));
  const counters = $derived(picture.marks.filter((mark) => !POINTERS.includes(mark.name)));
  const together = $derived(pointers.length === 2 && pointers[0][side] === pointers[1][side]);
  let svg: SVGSVGElement;

  function onkeydown(event: KeyboardEvent, index: number): void {
    const target = ['Enter', ' '].includes(event.key) ? index : rovingIndex(event.key, index, picture.cells.length, 'row');
    if (target === null || event.altKey) return;
    event.preventDefault();
    onselect(target);
    svg.querySelectorAll<SVGElement>('[role=button]')[target].focus();
  }
</script>

<figure class="stack" data-testid="ring-{side}">
  <figcaption class="caption {side}">{sideName(side)}</figcaption>
  <svg bind:this={svg} viewBox="-134 -111 268 222" role="group" aria-label={sideName(side)}>
    {#each picture.cells as cell (cell.index)}
      {@const { state } = cell[side]}
      {@const angle = cell.index * span}
      {@const middle = polar((INNER + OUTER) / 2, angle)}
      <!-- A length that is not judged would make the two rings look different. -->
      {@const length =
        state === 'free' || (state === cell.expected.state && !lengthOf(cell.expected)) ? '' : lengthOf(cell[side])}
      {@const differs = cell.differences.length > 0}
      <g
        class="slot owner-{OWNERS[state]}"
        class:differs
        role="button"
        tabindex={cell.index === (selected ?? 0) ? 0 : -1}
        aria-label={cellLabel('ring', cell, side)}
        aria-pressed={cell.index === selected}
        onclick={() => onselect(cell.index)}
        onkeydown={(event) => onkeydown(event, cell.index)}
      >
        <path class="halo" d={sectorPath(INNER - 3, OUTER + 3, angle, span, -1)} />
        <path class="sector" d={sectorPath(INNER, OUTER, angle, span, 5)} />
        <g transform="translate({middle.x} {middle.y - (length ? 7 : 0)})">
          <StateGlyph {state} />
          <text class="length" y="14">{length}</text>
        </g>
        <text class="index" {...polar(INNER - 9, angle)}>{cell.index}</text>
        {#if differs}
          {@const corner = polar(OUTER, angle + span / 2 - 7)}
          <g class="badge" transform="translate({corner.x} {corner.y})">
            <circle r="7.5" />
            <path d="M-3.5-1.6h7M-3.5 1.6h7M1.8-4L-1.8 4" />
          </g>
        {/if}
      </g>
    {/each}
    {#each pointers as mark, order (mark.name)}
      {@const inside = mark[side] >= 0 && mark[side] < picture.cells.length}
      <RingPointer
        name={inside ? mark.name : `${mark.name}=${mark[side]}`}
        angle={inside ? mark[side] * span + (together ? (order * 2 - 1) * APART : 0) : -span / 2}
        radius={OUTER}
        wrong={side === 'actual' && mark.expected !== mark.actual}
      />
    {/each}
    {#each counters.slice(0, 1) as mark (mark.name)}
      <g class="counter" class:wrong={side === 'actual' && mark.expected !== mark.actual}>
        <text class="value" y="-11">{mark[side]}</text>
        {#each markName(mark.name).split(' ') as word, line (line)}<text y={6 + line * 10}>{word}</text>{/each}
      </g>
    {/each}
  </svg>
  <p class="unseen">{pointers.map((mark) => `${mark.name} ${mark[side]}`).join(', ')}</p>
</figure>

<style>
  figure {
    position: relative;
    flex: 1;
    align-self: stretch;
  }
  figcaption {
    position: absolute;
    top: 2px;
    left: 0;
  }
  figcaption.actual {
    right: 0;
    left: auto;
  }
  svg {
    flex: 1;
    width: 100%;
    min-height: 0;
    overflow: visible;
    dominant-baseline: central;
    text-anchor: middle;
    user-select: none;
  }
  .slot {
    outline: 0;
    color: var(--ink);
    cursor: pointer;
  }
  .sector {
    fill: var(--fill);
    stroke: var(--edge);
    stroke-linejoin: round;
    stroke-width: 1.2;
    transition: fill var(--motion);
  }
  .differs .sector {
    stroke: var(--bad);
    stroke-width: 2.6;
  }
  .halo {
    fill: transparent;
  }
  .slot:hover .halo,
  [aria-pressed='true'] .halo {
    fill: var(--selection);
  }
  .slot:focus-visible .halo {
    stroke: var(--text);
    stroke-width: 1.5;
  }
  .length {
    fill: currentcolor;
    font-size: 10.5px;
    font-weight: 600;
  }
  .index,
  .counter {
    fill: var(--muted);
    font-size: 9.5px;
  }
  .value {
    fill: var(--text);
    font-size: 19px;
    font-weight: 600;
  }
  .wrong,
  .wrong .value,
  .badge {
    fill: var(--bad);
  }
  .badge path {
    stroke: var(--surface);
    stroke-linecap: round;
    stroke-width: 1.4;
  }
</style>
