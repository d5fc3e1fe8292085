<script lang="ts" module>
  export interface MenuItem {
    label: string;
    keys?: string;
    disabled?: boolean;
    /** Set on items that are one choice among several. */
    checked?: boolean;
    run: () => void;
  }
</script>

<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import Check from '@lucide/svelte/icons/check';
  import { tick } from 'svelte';
  import IconButton from './IconButton.svelte';
  import { rovingIndex } from './roving';

  const { icon, label, groups }: { icon: LucideIcon; label: string; groups: MenuItem[][] } = $props();
  let root: HTMLElement;
  let open = $state(false);

  function items(): HTMLElement[] {
    return [...root.querySelectorAll<HTMLElement>('[role^=menuitem]:enabled')];
  }

  async function toggle(): Promise<void> {
    open = !open;
    await tick();
    items()[0]?.focus();
  }

  function close(): void {
    root.querySelector('button')?.focus();
    open = false;
  }

  function choose(item: MenuItem): void {
    close();
    item.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape' || event.key === 'Tab') return close();
    const all = items();
    const target = rovingIndex(
      event.key,
      all.findIndex((item) => item === event.target),
      all.length,
      'column',
    );
    if (target === null) return;
    event.preventDefault();
    all[target].focus();
  }
</script>

<svelte:window onpointerdown={(event) => (open &&= event.composedPath().includes(root))} />

<div class="anchor" bind:this={root}>
  <IconButton {icon} {label} aria-haspopup="menu" aria-expanded={open} onclick={toggle} />
  {#if open}
    <div role="menu" aria-label={label} tabindex="-1" {onkeydown}>
      {#each groups.filter((group) => group.length > 0) as group, position (position)}
        <div role="group">
          {#each group as item, index (index)}
            <button
              class="row"
              role={item.checked === undefined ? 'menuitem' : 'menuitemradio'}
              aria-checked={item.checked}
              disabled={item.disabled}
              onclick={() => choose(item)}
            >
              <span class="grow">{item.label}</span>
              {#if item.checked}<Check size={14} />{/if}
              {#if item.keys}<kbd aria-hidden="true">{item.keys}</kbd>{/if}
            </button>
          {/each}
        </div>
      {/each}
    </div>
  {/if}
</div>

<style>
  .anchor {
    position: relative;
    flex: none;
  }
  [role='menu'] {
    position: absolute;
    top: calc(100% + 4px);
    right: 0;
    z-index: 400;
    width: max-content;
    min-width: 200px;
    max-height: 75vh;
    overflow: auto;
    border-radius: var(--radius-l);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  [role='group'] {
    padding: 4px;
  }
  [role='group'] + [role='group'] {
    border-top: 1px solid var(--line);
  }
  button {
    gap: 24px;
    width: 100%;
    padding: 5px 10px;
    border-radius: var(--radius);
  }
  button:hover:enabled {
    background: var(--hover);
  }
</style>
