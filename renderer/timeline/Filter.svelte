<script lang="ts">
  import { count, t } from '../common/language.svelte';
  import { execute } from '../state/commands';
  import { Query } from '../state/query.svelte';
  import type { Replay } from '../state/replay.svelte';
  import { eventGroups } from './lanes';

  const { replay }: { replay: Replay } = $props();
  const groups = $derived(eventGroups());
  const matches = new Query('session.events', () =>
    replay.filter ? { session: replay.session, filter: replay.filter, limit: 0 } : null,
  );

  /** Enter goes to the next match and wraps around; with Shift, to the previous one. */
  async function onkeydown({ key, shiftKey }: KeyboardEvent): Promise<void> {
    if (key !== 'Enter') return;
    if (shiftKey) execute('previous-event');
    else if (!(await replay.stepEvent('forward'))) await replay.stepEvent('forward', replay.filter, null);
  }
</script>

{#if matches.value}
  <span class="muted" role="status" data-testid="matches">{count(matches.value.total)} {t('found', 'trovati')}</span>
{/if}
<input
  type="search"
  maxlength="256"
  aria-label={t('Search the events', 'Cerca tra gli eventi')}
  placeholder={t('Search', 'Cerca')}
  oninput={(event) => replay.narrow({ text: event.currentTarget.value.trim() || undefined })}
  {onkeydown}
/>
<select
  aria-label={t('Kind of event', 'Tipo di evento')}
  onchange={(event) => replay.narrow({ kinds: groups[event.currentTarget.selectedIndex].kinds })}
>
  {#each groups as { label }, index (index)}<option>{label}</option>{/each}
</select>

<style>
  input,
  select {
    width: 120px;
    margin: 0 2px;
  }
  span {
    padding-right: 4px;
    white-space: nowrap;
  }
</style>
