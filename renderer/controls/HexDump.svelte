<script lang="ts">
  import { hexByte, parseBytes, printable } from '../common/format';

  interface Props {
    /** Hexadecimal digits. */
    bytes: string;
    /** Bytes that differ from these are marked. */
    against?: string;
    columns?: number;
  }

  const { bytes, against, columns = 16 }: Props = $props();
  const values = $derived(parseBytes(bytes));
  const others = $derived(against === undefined ? values : parseBytes(against));
  const offsets = $derived(Array.from({ length: Math.ceil(values.length / columns) }, (_, row) => row * columns));
</script>

<div class="code">
  {#each offsets as offset (offset)}
    {@const row = values.slice(offset, offset + columns)}
    <div class="line">
      <span class="muted">{offset.toString(16).padStart(3, '0')}</span>
      <span class="bytes" style:width="{columns * 2.6}ch">
        {#each row as byte, column (column)}
          <span class:wrong={byte !== others[offset + column]}>{hexByte(byte)}</span>
        {/each}
      </span>
      <span>{printable(row)}</span>
    </div>
  {/each}
</div>

<style>
  .line {
    display: flex;
    gap: 1.2ch;
    font-size: var(--text-s);
    white-space: pre;
  }
  .bytes {
    display: flex;
    flex: none;
    gap: 0.6ch;
  }
  .wrong {
    color: var(--bad);
    font-weight: 700;
    text-decoration: underline;
  }
</style>
