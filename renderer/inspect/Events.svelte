<!-- A page of events around the selected one. It turns when the selection nears an edge. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { place } from '../common/format';
  import { locale, say, t } from '../common/language.svelte';
  import Empty from '../controls/Empty.svelte';
  import { execute } from '../state/commands';
  import { Query } from '../state/query.svelte';
  import { describe } from '../timeline/describe';
  import { laneColour, laneName } from '../timeline/lanes';
  import type { PaneProps } from './pane';

  const { desk, replay }: PaneProps = $props();
  const uid = $props.id();
  const [PAGE, EDGE] = [200, 15];
  let around = $state(untrack(() => replay.cursor.seq ?? 0));
  const page = new Query('session.events', () => ({ session: replay.session, filter: replay.filter, around, limit: PAGE }));
  const events = $derived(page.value?.events ?? []);
  const selected = $derived(events.findLast(({ seq }) => seq <= (replay.cursor.seq ?? -1))?.seq);

  $effect(() => {
    const seq = replay.cursor.seq ?? 0;
    if (!page.value || events.length < PAGE) return;
    const nearStart = page.value.offset > 0 && seq < events[EDGE].seq;
    const nearEnd = page.value.offset + PAGE < page.value.total && seq > events[PAGE - EDGE].seq;
    if (nearStart || nearEnd) around = seq;
  });

  $effect(() => {
    if (events.length > 0) document.getElementById(`${uid}-${selected}`)?.scrollIntoView({ block: 'nearest' });
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    execute(event.key === 'ArrowUp' ? 'previous-event' : 'next-event');
  }
</script>

{#if events.length > 0}
  <div
    role="listbox"
    tabindex="0"
    aria-label={t('Events', 'Eventi')}
    aria-activedescendant={selected === undefined ? undefined : `${uid}-${selected}`}
    {onkeydown}
  >
    {#each events as { seq, lane: id, file, line, what } (seq)}
      {@const lane = replay.summary.lanes.find((candidate) => candidate.id === id)}
      <button
        id="{uid}-{seq}"
        class="row"
        role="option"
        tabindex="-1"
        aria-selected={seq === selected}
        onclick={() => replay.goToEvent(seq)}
      >
        <span class="muted seq">{seq}</span>
        <span class="muted clip lane" style:border-color={lane && `var(${laneColour(lane)})`}>{lane && laneName(lane)}</span>
        <span class="clip grow" class:finding={what.kind === 'finding'}>{describe(what, locale.language)}</span>
        {#if file && line}<span class="muted code">{place(desk.locate({ file, line }))}</span>{/if}
      </button>
    {/each}
  </div>
{:else if page.value || page.error}
  <Empty>{page.error ? say(page.error) : t('No event matches the filter.', 'Nessun evento corrisponde al filtro.')}</Empty>
{/if}

<style>
  button {
    width: 100%;
    padding: 1px 16px 1px 8px;
    font-size: var(--text-s);
    scroll-margin: 40px;
  }
  button:hover,
  [aria-selected='true'] {
    background: var(--accent-tint);
  }
  .seq {
    min-width: 40px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .lane {
    flex: 0 0 104px;
    padding-left: 6px;
    border-left: 3px solid;
  }
  .finding {
    color: var(--bad);
    font-weight: 600;
  }
</style>
