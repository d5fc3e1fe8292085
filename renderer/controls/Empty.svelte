<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, children }: { title?: string; children: Snippet } = $props();
</script>

<div class="stack muted">
  {#if title}<h2>{title}</h2>{/if}
  {@render children()}
</div>

<style>
  div {
    gap: 10px;
    align-items: center;
    max-width: 440px;
    margin: auto;
    padding: 28px 20px;
    text-align: center;
  }
  h2 {
    color: var(--text);
    font-size: var(--text-l);
  }
</style>
