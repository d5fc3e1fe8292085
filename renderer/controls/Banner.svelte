<script lang="ts">
  import type { Snippet } from 'svelte';

  const { tone, children, actions }: { tone: 'info' | 'warn' | 'bad'; children: Snippet; actions?: Snippet } = $props();
</script>

<div class="row tone-{tone}" role={tone === 'bad' ? 'alert' : 'status'}>
  <p class="grow">{@render children()}</p>
  {@render actions?.()}
</div>

<style>
  div {
    --control: 24px;
    flex: none;
    padding: 5px 8px 5px 16px;
    font-size: var(--text-s);
  }
  p {
    overflow-wrap: anywhere;
  }
</style>
