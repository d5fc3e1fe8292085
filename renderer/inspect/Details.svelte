<script lang="ts">
  import ChevronsDown from '@lucide/svelte/icons/chevrons-down';
  import ChevronsUp from '@lucide/svelte/icons/chevrons-up';
  import { say, t } from '../common/language.svelte';
  import Empty from '../controls/Empty.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import Tabs, { type Tab } from '../controls/Tabs.svelte';
  import Findings from '../findings/Findings.svelte';
  import type { Desk, DetailTab } from '../state/desk.svelte';
  import type { Replay } from '../state/replay.svelte';
  import Card from './Card.svelte';
  import Cells from './Cells.svelte';
  import Cpu from './Cpu.svelte';
  import Events from './Events.svelte';
  import Kernel from './Kernel.svelte';
  import Memory from './Memory.svelte';
  import Output from './Output.svelte';
  import Variables from './Variables.svelte';

  const { desk, replay }: { desk: Desk; replay: Replay } = $props();
  /** From stored rows, so they work even where the run cannot be executed again. */
  const RECORDED = { findings: Findings, cells: Cells, output: Output, events: Events };
  const MACHINE = { variables: Variables, cpu: Cpu, kernel: Kernel, memory: Memory, card: Card };
  const isRecorded = (tab: DetailTab): tab is keyof typeof RECORDED => tab in RECORDED;

  const tabs: Tab<DetailTab>[] = $derived([
    {
      id: 'findings',
      label: t('Findings', 'Problemi'),
      badge: desk.findings.filter(({ severity }) => severity === 'error').length,
    },
    { id: 'cells', label: t('Fields', 'Campi') },
    { id: 'variables', label: t('Variables', 'Variabili') },
    { id: 'cpu', label: 'CPU' },
    { id: 'kernel', label: t('Kernel', 'Nucleo') },
    { id: 'memory', label: t('Memory', 'Memoria') },
    { id: 'card', label: t('Card', 'Scheda') },
    { id: 'output', label: 'Output' },
    { id: 'events', label: t('Events', 'Eventi') },
  ]);

  $effect(() => {
    const inspected = replay;
    inspected.inspecting = !isRecorded(desk.detail);
    return () => (inspected.inspecting = false);
  });
</script>

<Tabs label={t('Details', 'Dettagli')} {tabs} selected={desk.detail} onselect={(detail) => (desk.detail = detail)}>
  {#snippet actions()}
    <IconButton
      icon={desk.enlarged ? ChevronsDown : ChevronsUp}
      label={desk.enlarged ? t('Show the picture', 'Mostra la figura') : t('Hide the picture', 'Nascondi la figura')}
      onclick={() => (desk.enlarged = !desk.enlarged)}
    />
  {/snippet}
  {#if isRecorded(desk.detail)}
    {@const Pane = RECORDED[desk.detail]}
    <Pane {desk} {replay} />
  {:else if replay.machine.value}
    {@const Pane = MACHINE[desk.detail]}
    <div class="machine" data-testid="machine" data-step={replay.machine.value.step}>
      <Pane {desk} {replay} machine={replay.machine.value} />
    </div>
  {:else if replay.machine.error}
    <Empty>{say(replay.machine.error)}</Empty>
  {/if}
</Tabs>

<style>
  .machine {
    padding: 8px 16px 12px;
    font-size: var(--text-s);
  }
</style>
