<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import MemoryStick from '@lucide/svelte/icons/memory-stick';
  import type { VariableView } from '../../core/debug/views';
  import { say, t } from '../common/language.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { Query } from '../state/query.svelte';
  import { showMemory, type PaneProps } from './pane';
  import VariableList from './VariableList.svelte';
  import WhoWrote from './WhoWrote.svelte';

  interface Props extends PaneProps {
    at: { session: string; step: number; frame: number };
    variable: VariableView;
    changed: boolean;
  }

  const { desk, replay, at, variable, changed }: Props = $props();
  const { path, name, type, value, address, size, expandable } = $derived(variable);
  const open = $derived(expandable && replay.unfolded[path] === true);
  const children = new Query('debug.children', () => (open ? { ...at, path } : null));
  const Chevron = $derived(open ? ChevronDown : ChevronRight);
</script>

<li data-variable={name}>
  <div class="row line">
    {#if expandable}
      <button class="row code name" aria-expanded={open} onclick={() => (replay.unfolded[path] = !open)}>
        <Chevron size={13} color="var(--muted)" />{name}
      </button>
    {:else}
      <span class="code name leaf">{name}</span>
    {/if}
    <span class="code clip" class:changed title={value} data-testid="value">{value}</span>
    <span class="muted clip grow type" title={type}>{type}</span>
    {#if address && size > 0}
      <span class="tools">
        <WhoWrote {desk} {name} target={{ kind: 'virtual', address, size }} />
        <IconButton
          small
          icon={MemoryStick}
          label={t(`Show ${name} in memory`, `Mostra ${name} in memoria`)}
          onclick={() => showMemory({ desk, replay }, 'virtual', address)}
        />
      </span>
    {/if}
  </div>
  {#if open && children.value}
    <div class="children"><VariableList {desk} {replay} {at} variables={children.value} before={children.previous} /></div>
  {:else if open && children.error}
    <p class="children muted">{say(children.error)}</p>
  {/if}
</li>

<style>
  .line {
    height: 20px;
    border-radius: 4px;
  }
  .line:hover {
    background: var(--sunken);
  }
  .name {
    flex: none;
    gap: 1px;
    color: var(--code-function);
  }
  .leaf {
    padding-left: 14px;
  }
  .type {
    text-align: right;
  }
  .tools {
    display: flex;
    opacity: 0.45;
  }
  .line:hover .tools,
  .tools:focus-within {
    opacity: 1;
  }
  .children {
    margin-left: 6px;
    padding-left: 7px;
    border-left: 1px solid var(--line);
  }
</style>
