<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { hex, hexByte, printable } from '../common/format';
  import { say, t } from '../common/language.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { Query } from '../state/query.svelte';
  import type { MachinePaneProps } from './pane';
  import WhoWrote from './WhoWrote.svelte';

  const { desk, replay, machine }: MachinePaneProps = $props();
  const ROWS = 16;
  const ADDRESS = /^(?:0x)?([0-9a-f]{1,16})$/i;
  const MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -16, ArrowDown: 16 };

  /** The selected byte. The first heap block is a better start than address 0. */
  const { space, address } = $derived(replay.memory ?? { space: 'virtual' as const, address: machine.heap[0]?.address ?? '0x0' });
  const selected = $derived(BigInt(address));
  let top = -1n << 64n;
  /** The rows stay put for as long as the selected byte is among them. */
  const first = $derived.by(() => (top = selected >= top && selected < top + BigInt(ROWS * 16) ? top : selected & ~15n));
  const rows = new Query('debug.memory', () => ({
    session: replay.session,
    step: machine.step,
    space,
    address: hex(first),
    rows: ROWS,
  }));
  let invalid = $state(false);

  function select(target: bigint): void {
    replay.memory = { space, address: hex(target) };
  }

  function enter(text: string): void {
    const digits = ADDRESS.exec(text.trim())?.[1];
    invalid = digits === undefined;
    if (digits) select(BigInt(`0x${digits}`));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!(event.key in MOVES)) return;
    event.preventDefault();
    select(selected + BigInt(MOVES[event.key]));
  }
</script>

<div class="row controls">
  <select
    aria-label={t('Address space', 'Spazio di indirizzamento')}
    bind:value={() => space, (next) => (replay.memory = { space: next, address })}
  >
    <option value="virtual">{t('Virtual', 'Virtuale')}</option>
    <option value="physical">{t('Physical', 'Fisico')}</option>
  </select>
  <input
    class="code"
    aria-label={t('Address', 'Indirizzo')}
    aria-invalid={invalid}
    value={address}
    onchange={(event) => enter(event.currentTarget.value)}
  />
  <IconButton
    icon={ChevronUp}
    label={t('Lower addresses', 'Indirizzi precedenti')}
    onclick={() => select(first - BigInt(ROWS * 16))}
  />
  <IconButton
    icon={ChevronDown}
    label={t('Higher addresses', 'Indirizzi successivi')}
    onclick={() => select(first + BigInt(ROWS * 16))}
  />
  <span class="grow muted" role="status">{invalid ? t('Type it in hexadecimal.', 'Scrivilo in esadecimale.') : ''}</span>
  <WhoWrote {desk} target={{ kind: space, address, size: 1 }} />
</div>
{#if rows.error}<p class="muted">{say(rows.error)}</p>{/if}
<table class="code" role="grid" tabindex="0" aria-label={t('Memory', 'Memoria')} {onkeydown}>
  <thead class="muted">
    <tr>
      {#if space === 'virtual'}<th>{t('virtual', 'virtuale')}</th>{/if}
      <th>{t('physical', 'fisico')}</th>
      <th colspan="17">{t('bytes', 'byte')}</th>
    </tr>
  </thead>
  <tbody>
    {#each rows.value ?? [] as { virtual, physical, bytes }, row (row)}
      {@const old = rows.previous?.find((other) => other.virtual === virtual && other.physical === physical)?.bytes}
      <tr>
        {#if space === 'virtual'}<td class="muted address">{virtual}</td>{/if}
        <td class="muted address">{physical ?? '–'}</td>
        {#each bytes ?? [] as byte, column (column)}
          {@const here = first + BigInt(row * 16 + column)}
          <td
            class="byte"
            class:changed={old && old[column] !== byte}
            aria-selected={here === selected}
            onclick={() => select(here)}
          >
            {hexByte(byte)}
          </td>
        {:else}
          <td colspan="16" class="muted">{t('not mapped', 'non mappato')}</td>
        {/each}
        <td class="text">{printable(bytes ?? [])}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .controls {
    --control: 24px;
    gap: 4px;
    margin-bottom: 4px;
  }
  input {
    width: 160px;
  }
  table {
    border-collapse: collapse;
    outline-offset: 2px;
    font-size: 11.5px;
    white-space: nowrap;
  }
  th {
    font-weight: 400;
    text-align: left;
  }
  td {
    padding: 0 2px;
  }
  .address {
    padding-right: 10px;
  }
  .byte {
    cursor: pointer;
  }
  .byte[aria-selected='true'] {
    border-radius: 3px;
    background: var(--accent);
    color: var(--on-accent);
  }
  .text {
    padding-left: 8px;
    white-space: pre;
  }
</style>
