<!-- Plain text in which `backticks` mark code. Nothing in it is ever read as HTML. -->
<script lang="ts">
  const { text }: { text: string } = $props();
  const parts = $derived(text.split(/`([^`]+)`/));
</script>

{#each parts as part, index (index)}{#if index % 2}<code>{part}</code>{:else}{part}{/if}{/each}

<style>
  code {
    padding: 0 3px;
    border-radius: 3px;
    background: color-mix(in srgb, currentcolor 8%, transparent);
    font-size: 0.92em;
  }
</style>
