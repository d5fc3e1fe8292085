<script lang="ts">
  import { parseBytes, printable } from '../common/format';
  import { count, locale, t } from '../common/language.svelte';
  import HexDump from '../controls/HexDump.svelte';
  import { Query } from '../state/query.svelte';
  import { describe } from '../timeline/describe';
  import type { MachinePaneProps } from './pane';
  import Registers from './Registers.svelte';

  const { replay, machine }: MachinePaneProps = $props();
  const packets = new Query('session.packets', () => ({ session: replay.session, seq: replay.cursor.seq ?? 0, limit: 100 }));
  const PREVIEW_DIGITS = 120;
  let opened: number | null = $state(null);
</script>

<div class="columns">
  <section>
    <Registers
      title={t('Card registers', 'Registri della scheda')}
      registers={machine.device}
      before={replay.machine.previous?.device}
    />
    <Registers
      title={t('PCI configuration', 'Configurazione PCI')}
      registers={machine.pci}
      before={replay.machine.previous?.pci}
    />
  </section>
  <section>
    <h2 class="caption">
      {t('Packets so far, newest first', 'Pacchetti fin qui, dal più recente')}: {count(packets.value?.total ?? 0)}
    </h2>
    {#each packets.value?.events.toReversed() ?? [] as { seq, what } (seq)}
      {#if what.kind === 'packet'}
        <details open={opened === seq} data-testid="packet">
          <summary class="clip" onclick={(event) => (event.preventDefault(), (opened = opened === seq ? null : seq))}>
            {describe(what, locale.language)}
            <code class="muted">{printable(parseBytes(what.bytes.slice(0, PREVIEW_DIGITS)))}</code>
          </summary>
          {#if opened === seq}<HexDump bytes={what.bytes} />{/if}
        </details>
      {/if}
    {/each}
  </section>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: 170px minmax(0, 1fr);
    gap: 24px;
  }
  summary {
    padding: 2px 0;
    cursor: pointer;
  }
</style>
