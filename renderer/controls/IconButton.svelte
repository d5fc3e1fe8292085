<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    icon: LucideIcon;
    label: string;
    keys?: string;
    small?: boolean;
  }

  const { icon: Icon, label, keys, small = false, ...rest }: Props = $props();
</script>

<button type="button" class:small aria-label={label} title={keys ? `${label} (${keys})` : label} {...rest}>
  <Icon size={small ? 14 : 16} aria-hidden="true" />
</button>

<style>
  button {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: var(--control);
    height: var(--control);
    border-radius: var(--radius);
    color: var(--muted);
    vertical-align: middle;
  }
  button:hover:enabled {
    background: var(--hover);
    color: var(--text);
  }
  button[aria-pressed='true']:enabled {
    background: var(--accent);
    color: var(--on-accent);
  }
  .small {
    width: 22px;
    height: 20px;
  }
</style>
