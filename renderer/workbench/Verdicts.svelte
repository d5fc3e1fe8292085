<!-- The two verdicts, for the text now on screen only. -->
<script lang="ts">
  import { t } from '../common/language.svelte';
  import type { Desk } from '../state/desk.svelte';
  import { listCheck } from '../state/runs';
  import VerdictChip from './VerdictChip.svelte';

  const { desk }: { desk: Desk } = $props();
  const checked = $derived(desk.checked && !desk.differsFrom(desk.checked.files) ? desk.checked.result : null);
  const exam = $derived(checked?.exam ?? (desk.stale || desk.replay?.manual ? null : desk.replay?.summary.result.exam) ?? null);
</script>

<div class="row" role="status">
  {#if desk.workspace || exam}<VerdictChip id="verdict-exam" name={t('Course test', 'Test del corso')} verdict={exam} />{/if}
  {#if desk.workspace}
    <button class="row" disabled={!checked} onclick={() => listCheck(desk)}>
      <VerdictChip id="verdict-full" name={t('Full check', 'Verifica completa')} verdict={checked?.verdict ?? null} />
    </button>
  {/if}
</div>

<style>
  div {
    gap: 6px;
  }
  button {
    border-radius: 99px;
    opacity: 1;
    outline-offset: 1px;
  }
</style>
