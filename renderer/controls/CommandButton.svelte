<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import { menuItem, type CommandId } from '../state/commands';
  import IconButton from './IconButton.svelte';

  interface Props {
    id: CommandId;
    icon: LucideIcon;
    /** Words to show beside the icon. Without them the command's label is the tooltip. */
    text?: string;
    look?: 'plain' | 'primary' | 'quiet';
  }

  const { id, icon: Icon, text, look = 'plain' }: Props = $props();
  const { label, keys, disabled, run } = $derived(menuItem(id));
</script>

{#if text}
  <button class="button {look}" title={keys ? `${label} (${keys})` : label} {disabled} onclick={run}>
    <Icon size={14} aria-hidden="true" />{text}
  </button>
{:else}
  <IconButton icon={Icon} {label} {keys} {disabled} onclick={run} />
{/if}
