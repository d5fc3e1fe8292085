<script lang="ts">
  import Timer from '@lucide/svelte/icons/timer';
  import { onMount, untrack } from 'svelte';
  import { clockTime } from '../common/format';
  import { t } from '../common/language.svelte';
  import type { Desk } from '../state/desk.svelte';
  import { job } from '../state/job.svelte';
  import { handIn } from '../state/practice';

  const { desk, endsAt }: { desk: Desk; endsAt: number } = $props();
  const LAST_MINUTES = 5 * 60_000;
  let now = $state(Date.now());
  const expired = $derived(now >= endsAt);

  onMount(() => {
    const timer = setInterval(() => (now = Date.now()), 250);
    return () => clearInterval(timer);
  });

  $effect(() => {
    if (expired) untrack(() => job.kind !== 'check' && void handIn(desk));
  });
</script>

<span class="chip" class:tone-bad={endsAt - now < LAST_MINUTES} role="timer" aria-label={t('Time left', 'Tempo rimasto')}>
  <Timer size={15} />{clockTime(endsAt - now)}
</span>

<style>
  .chip {
    padding: 3px 12px;
    font-size: 14px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
</style>
