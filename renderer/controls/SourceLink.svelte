<!-- A line of the recorded run, wherever edits have moved it since. -->
<script lang="ts">
  import type { SourceLine } from '../../core/common/findings';
  import { place } from '../common/format';
  import type { Desk } from '../state/desk.svelte';

  const { desk, at }: { desk: Desk; at: SourceLine | null } = $props();
</script>

{#if at}
  <button class="link code" onclick={() => desk.reveal(desk.locate(at))}>{place(desk.locate(at))}</button>
{/if}

<style>
  button {
    flex: none;
    font-size: var(--text-s);
    white-space: nowrap;
  }
</style>
