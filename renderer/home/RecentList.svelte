<script lang="ts">
  import type { Recent } from '../../core/lab/contract';
  import { baseName } from '../common/format';
  import { dateTime } from '../common/language.svelte';

  const { title, items, open }: { title: string; items: Recent[]; open: (path: string) => void } = $props();
  const MOST_SHOWN = 5;
</script>

{#if items.length > 0}
  <section>
    <h2 class="caption">{title}</h2>
    <ul>
      {#each items.slice(0, MOST_SHOWN) as { path, exercise, openedAt } (path)}
        <li>
          <button class="stack" title={path} onclick={() => open(path)}>
            <span class="clip">{baseName(path)}</span>
            <small class="muted clip">{path.includes(exercise) ? '' : `${exercise} · `}{dateTime(openedAt)}</small>
          </button>
        </li>
      {/each}
    </ul>
  </section>
{/if}

<style>
  ul {
    margin: 4px -8px 0;
  }
  button {
    width: 100%;
    padding: 3px 8px;
    border-radius: var(--radius);
  }
  button > * {
    max-width: 100%;
  }
  button:hover {
    background: var(--hover);
  }
  small {
    font-size: var(--text-xs);
  }
</style>
