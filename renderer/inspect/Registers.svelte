<script lang="ts">
  type Register = { name: string; value: string };

  const { title, registers, before }: { title: string; registers: Register[]; before: Register[] | undefined } = $props();
</script>

<h2 class="caption">{title}</h2>
<dl class="code">
  {#each registers as { name, value } (name)}
    <div>
      <dt class="muted">{name}</dt>
      <dd class:changed={before?.some((old) => old.name === name && old.value !== value)}>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    margin: 2px 0 8px;
    columns: 160px;
    column-gap: 14px;
    font-size: 11.5px;
  }
  div {
    display: flex;
    gap: 6px;
    justify-content: space-between;
  }
</style>
