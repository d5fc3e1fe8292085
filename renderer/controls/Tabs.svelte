<script lang="ts" module>
  export interface Tab<Id> {
    id: Id;
    label: string;
    /** A count of problems, shown beside the label. */
    badge?: number;
  }
</script>

<script lang="ts" generics="Id extends string">
  import type { Snippet } from 'svelte';
  import { rovingIndex } from './roving';

  interface Props {
    label: string;
    tabs: Tab<Id>[];
    selected: Id;
    onselect: (id: Id) => void;
    /** False when the content scrolls by itself. */
    scroll?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  const { label, tabs, selected, onselect, scroll = true, actions, children }: Props = $props();
  const uid = $props.id();
  const index = $derived(
    Math.max(
      0,
      tabs.findIndex((tab) => tab.id === selected),
    ),
  );
  let panel: HTMLElement;

  $effect(() => {
    document.getElementById(`${uid}-${index}`)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    panel.scrollTop = 0;
  });

  function onkeydown(event: KeyboardEvent): void {
    const target = event.altKey ? null : rovingIndex(event.key, index, tabs.length, 'row');
    if (target === null) return;
    event.preventDefault();
    onselect(tabs[target].id);
    document.getElementById(`${uid}-${target}`)?.focus();
  }
</script>

<div class="stack grow">
  <div class="bar">
    <div role="tablist" aria-label={label}>
      {#each tabs as tab, position (tab.id)}
        <button
          role="tab"
          id="{uid}-{position}"
          aria-selected={position === index}
          aria-controls="{uid}-panel"
          tabindex={position === index ? 0 : -1}
          onclick={() => onselect(tab.id)}
          {onkeydown}
        >
          {tab.label}
          {#if tab.badge}<span class="badge tone-bad">{tab.badge}</span>{/if}
        </button>
      {/each}
    </div>
    {@render actions?.()}
  </div>
  <div
    bind:this={panel}
    class="panel grow"
    class:stack={!scroll}
    class:scroll
    role="tabpanel"
    id="{uid}-panel"
    aria-labelledby="{uid}-{index}"
    tabindex={scroll ? 0 : undefined}
  >
    {@render children()}
  </div>
</div>

<style>
  .bar {
    display: flex;
    flex: none;
    gap: 2px;
    align-items: center;
    height: var(--bar);
    padding: 0 6px;
    box-shadow: inset 0 -1px var(--line);
  }
  [role='tablist'] {
    display: flex;
    flex: 1;
    align-self: stretch;
    overflow-x: auto;
  }
  [role='tablist']::-webkit-scrollbar {
    display: none;
  }
  button {
    display: flex;
    flex: none;
    gap: 5px;
    align-items: center;
    padding: 0 10px;
    color: var(--muted);
    font-weight: 500;
  }
  @media (max-width: 1200px) {
    button {
      padding: 0 6px;
    }
  }
  button:hover {
    color: var(--text);
  }
  button[aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }
  .badge {
    padding: 0 5px;
    border-radius: 8px;
    font-size: var(--text-xs);
    font-weight: 600;
  }
  .panel {
    position: relative;
  }
  .scroll {
    overflow: auto;
  }
</style>
