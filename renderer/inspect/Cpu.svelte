<script lang="ts">
  import { t } from '../common/language.svelte';
  import SourceLink from '../controls/SourceLink.svelte';
  import type { MachinePaneProps } from './pane';
  import Registers from './Registers.svelte';

  const { desk, replay, machine }: MachinePaneProps = $props();
  const BEFORE = 4;
  const lines = $derived(
    machine.disassembly.slice(Math.max(0, machine.disassembly.findIndex(({ current }) => current) - BEFORE)),
  );
</script>

<div class="columns">
  <section>
    <h2 class="caption">{t('Disassembly', 'Disassemblato')}</h2>
    <ol>
      {#each lines as { address, text, at, current }, index (address)}
        <li class="row" aria-current={current}>
          <span class="code muted" title={address}>{address.slice(-4)}</span>
          <span class="code clip grow" title={text}>{text}</span>
          {#if at?.line !== lines[index - 1]?.at?.line}<SourceLink {desk} {at} />{/if}
        </li>
      {:else}
        <li class="muted">{t('The processor is idle.', 'Il processore è inattivo.')}</li>
      {/each}
    </ol>
  </section>
  <section>
    <Registers title={t('Registers', 'Registri')} registers={machine.registers} before={replay.machine.previous?.registers} />
    <p class="code"><span class="muted">flags</span> {machine.flags.join(' ')}</p>
  </section>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1.05fr);
    gap: 18px;
  }
  li {
    margin-left: -6px;
    padding: 0 4px;
    border-left: 2px solid transparent;
    font-size: 11.5px;
  }
  [aria-current='true'] {
    border-color: var(--accent);
    background: var(--accent-tint);
  }
</style>
