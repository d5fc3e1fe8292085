<!-- Stands in for the native file dialogs, which a browser lacks. -->
<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import type { PickRequest } from '../../core/lab/contract';
  import { say, t } from '../common/language.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { Query } from '../state/query.svelte';
  import { preferences } from '../state/settings.svelte';

  const { request, answer }: { request: PickRequest; answer: (path: string | null) => void } = $props();
  const WANTED = { 'folder': null, 'zip': 'zip', 'session': 'session', 'solution': 'text', 'save-session': 'session' };

  let folder = $state(preferences.pane('folder', ''));
  let name = $derived(request.name ?? '');
  const listing = new Query('folder.list', () => ({ path: folder || undefined }));
  const isFolder = (kind: string): boolean => kind === 'folder' || kind === 'workspace';
  const entries = $derived(listing.value?.entries.filter(({ kind }) => isFolder(kind) || kind === WANTED[request.kind]) ?? []);
  const saving = $derived(request.kind === 'save-session');
  const replacing = $derived(saving && entries.some((entry) => entry.name === name || entry.name === `${name}.celab`));
  const chosen = $derived.by(() => {
    if (/^([\\/]|[a-z]:[\\/])/i.test(name)) return name;
    if (!listing.value || (name === '' && request.kind !== 'folder')) return null;
    return name === '' ? listing.value.path : listing.value.path + listing.value.separator + name;
  });
  const title = $derived(
    {
      'folder': t('Open folder', 'Apri cartella'),
      'zip': t('Open exam zip', "Apri zip d'esame"),
      'session': t('Open session', 'Apri sessione'),
      'solution': t('Import sol-es2.txt', 'Importa sol-es2.txt'),
      'save-session': t('Save session', 'Salva sessione'),
    }[request.kind],
  );

  function accept(): void {
    if (chosen === null) return;
    if (listing.value) preferences.setPane('folder', listing.value.path);
    answer(chosen);
  }
</script>

<Dialog {title} width={600} onclose={() => answer(null)}>
  <div class="row">
    <IconButton
      icon={ArrowUp}
      label={t('Parent folder', 'Cartella superiore')}
      disabled={listing.value?.parent === null}
      onclick={() => (folder = listing.value?.parent ?? '')}
    />
    <input
      class="grow"
      aria-label={t('Folder', 'Cartella')}
      value={listing.value?.path ?? folder}
      onchange={(event) => (folder = event.currentTarget.value)}
    />
  </div>
  <ul>
    {#each entries as entry (entry.path)}
      {@const Icon = isFolder(entry.kind) ? Folder : File}
      <li>
        <button
          class="row"
          onclick={() => (isFolder(entry.kind) ? (folder = entry.path) : (name = entry.name))}
          ondblclick={() => isFolder(entry.kind) || accept()}
        >
          <Icon size={15} /><span class="clip">{entry.name}</span>
        </button>
      </li>
    {:else}
      <li class="muted">{listing.error ? say(listing.error) : t('Nothing to pick here.', "Qui non c'è nulla da scegliere.")}</li>
    {/each}
  </ul>
  <label class="row">
    {t('Name or path', 'Nome o percorso')}
    <input class="grow" data-autofocus bind:value={name} onkeyup={(event) => event.key === 'Enter' && name && accept()} />
  </label>
  {#snippet actions()}
    <button class="button" onclick={() => answer(null)}>{t('Cancel', 'Annulla')}</button>
    <button class="button primary" disabled={chosen === null} onclick={accept}>
      {replacing ? t('Replace', 'Sostituisci') : saving ? t('Save', 'Salva') : t('Open', 'Apri')}
    </button>
  {/snippet}
</Dialog>

<style>
  ul {
    height: 300px;
    padding: 4px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  li button,
  li.muted {
    width: 100%;
    padding: 4px 8px;
    border-radius: var(--radius);
  }
  li button:hover {
    background: var(--hover);
  }
</style>
