<script lang="ts">
  import { t } from '../common/language.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { rovingIndex } from '../controls/roving';
  import { commands, menuItem, type CommandId } from '../state/commands';
  import { closeDialog } from '../state/dialogs.svelte';

  const uid = $props.id();
  let search = $state('');
  let index = $state(0);
  const items = $derived(
    (Object.keys(commands) as CommandId[])
      .map(menuItem)
      .filter(({ label }) =>
        search
          .toLowerCase()
          .split(' ')
          .every((word) => label.toLowerCase().includes(word)),
      )
      .sort((first, second) => Number(first.disabled) - Number(second.disabled)),
  );

  $effect(() => {
    document.getElementById(`${uid}-${index}`)?.scrollIntoView({ block: 'nearest' });
  });

  function choose(item: (typeof items)[number] | undefined): void {
    if (!item || item.disabled) return;
    closeDialog();
    // After the dialog has handed the focus back, since many commands move it.
    setTimeout(item.run);
  }

  function onkeydown(event: KeyboardEvent): void {
    const target = event.key.startsWith('Arrow') ? rovingIndex(event.key, index, items.length, 'column') : null;
    if (target === null && event.key !== 'Enter') return;
    event.preventDefault();
    if (target === null) choose(items[index]);
    else index = target;
  }
</script>

<Dialog title={commands.shortcuts.label()} width={560} onclose={closeDialog}>
  <input
    bind:value={search}
    data-autofocus
    role="combobox"
    aria-label={t('Command', 'Comando')}
    aria-controls={uid}
    aria-expanded="true"
    aria-activedescendant={items.length > 0 ? `${uid}-${index}` : undefined}
    placeholder={t('Type to search', 'Scrivi per cercare')}
    oninput={() => (index = 0)}
    {onkeydown}
  />
  <div id={uid} role="listbox" tabindex="0" aria-label={t('Commands', 'Comandi')} {onkeydown}>
    {#each items as item, position (item.label)}
      <button
        id="{uid}-{position}"
        class="row"
        role="option"
        tabindex="-1"
        aria-selected={position === index}
        disabled={item.disabled}
        onclick={() => choose(item)}
      >
        <span class="grow">{item.label}</span>
        <kbd>{item.keys}</kbd>
      </button>
    {/each}
  </div>
  <p class="muted">
    {t('In the editor, Esc and then Tab moves the focus out.', "Nell'editor, Esc e poi Tab porta il focus fuori.")}
  </p>
</Dialog>

<style>
  input {
    flex: none;
  }
  [role='listbox'] {
    height: 400px;
    overflow: auto;
  }
  button {
    width: 100%;
    padding: 5px 10px;
    border-radius: var(--radius);
  }
  button:hover:enabled,
  [aria-selected='true'] {
    background: var(--accent-tint);
  }
</style>
