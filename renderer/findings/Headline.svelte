<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  const { tone, title, children }: { tone: 'good' | 'bad' | 'warn' | 'info'; title: string; children?: Snippet } = $props();
  const Icon = $derived({ good: CircleCheck, bad: CircleX, warn: TriangleAlert, info: Info }[tone]);
</script>

<div class="tone-{tone}" data-testid="headline">
  <Icon size={16} />
  <p><strong>{title}</strong> <span>{@render children?.()}</span></p>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 8px;
    padding: 6px 10px;
    border-radius: var(--radius);
  }
  div :global(svg) {
    margin-top: 1.5px;
  }
  span {
    color: var(--text);
  }
</style>
