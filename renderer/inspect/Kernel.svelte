<script lang="ts">
  import type { ProcessView } from '../../core/debug/views';
  import { t } from '../common/language.svelte';
  import SourceLink from '../controls/SourceLink.svelte';
  import { showMemory, type MachinePaneProps } from './pane';

  const { desk, replay, machine }: MachinePaneProps = $props();
  const MOST_BLOCKS = 200;
  const live = $derived(machine.heap.filter((block) => block.live));
  const blocks = $derived([...live, ...machine.heap.filter((block) => !block.live)].slice(0, MOST_BLOCKS));

  function semaphoreName(id: number | null): string {
    return machine.semaphores.find((semaphore) => semaphore.id === id)?.name ?? `#${id}`;
  }

  function stateOf({ state, semaphore }: ProcessView): string {
    return {
      running: t('running', 'in esecuzione'),
      ready: t('ready', 'pronto'),
      blocked: `${t('blocked on', 'bloccato su')} ${semaphoreName(semaphore)}`,
      sleeping: t('in delay', 'in delay'),
      wfi: t('in wfi', 'in wfi'),
      settling: t('waiting for the others', 'in attesa degli altri'),
    }[state];
  }
</script>

{#snippet head(names: string[])}
  <thead>
    <tr>
      {#each names as name (name)}<th>{name}</th>{/each}
    </tr>
  </thead>
{/snippet}

<table class="data" aria-label={t('Processes', 'Processi')}>
  {@render head([t('Process', 'Processo'), t('Priority', 'Priorità'), t('State', 'Stato'), t('At', 'Dove')])}
  <tbody>
    {#each machine.processes as process (process.id)}
      <tr class:current={process.id === machine.process}>
        <td>{process.id} <code>{process.name}</code></td>
        <td>{process.priority}</td>
        <td>{stateOf(process)}</td>
        <td><SourceLink {desk} at={process.at} /></td>
      </tr>
    {/each}
  </tbody>
</table>

<table class="data" aria-label={t('Semaphores', 'Semafori')}>
  {@render head([t('Semaphore', 'Semaforo'), t('Counter', 'Contatore'), t('Processes waiting', 'Processi in attesa')])}
  <tbody>
    {#each machine.semaphores as { id, name, counter, queue } (id)}
      {@const changed = replay.machine.previous?.semaphores.some((old) => old.id === id && old.counter !== counter)}
      <tr><td>{id} <code>{name}</code></td><td><span class:changed>{counter}</span></td><td>{queue.join(', ') || '–'}</td></tr>
    {/each}
  </tbody>
</table>

<table class="data" aria-label="Heap">
  {@render head([
    t(`Heap block (${live.length} live)`, `Blocco dello heap (${live.length} in uso)`),
    t('Physical', 'Fisico'),
    t('Bytes', 'Byte'),
    t('Allocated', 'Allocato'),
    t('Freed', 'Liberato'),
  ])}
  <tbody>
    {#each blocks as block, index (index)}
      <tr class:muted={!block.live}>
        {#each [['virtual', block.address], ['physical', block.physical]] as const as [space, address] (space)}
          <td><button class="link code" onclick={() => showMemory({ desk, replay }, space, address)}>{address}</button></td>
        {/each}
        <td>{block.size}</td>
        <td><SourceLink {desk} at={block.allocatedAt} /></td>
        <td>
          {#if block.freedAt}<SourceLink {desk} at={block.freedAt} />{:else}{block.live ? '–' : t('yes', 'sì')}{/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table + table {
    margin-top: 14px;
  }
</style>
