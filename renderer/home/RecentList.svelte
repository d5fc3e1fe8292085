<script lang="ts">
  import type { ExerciseCard, Recent } from '../../core/lab/contract';
  import { baseName } from '../common/format';
  import { dateTime, say } from '../common/language.svelte';

  interface Props {
    title: string;
    items: (Recent & { saved?: boolean })[];
    exercises: ExerciseCard[];
    open: (path: string) => void;
  }

  const { title, items, exercises, open }: Props = $props();
  const MOST_SHOWN = 5;
</script>

{#if items.length > 0}
  <section>
    <h2 class="caption">{title}</h2>
    <ul>
      {#each items.slice(0, MOST_SHOWN) as { path, exercise, openedAt, saved = true } (path)}
        {@const card = exercises.find(({ id }) => id === exercise)}
        <li>
          <button class="stack" title={path} onclick={() => open(path)}>
            <span class="clip">{card ? say(card.title) : exercise}</span>
            <small class="muted clip">{saved ? `${baseName(path)} · ` : ''}{dateTime(openedAt)}</small>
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
