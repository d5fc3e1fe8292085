<script lang="ts">
  import { baseName } from '../common/format';
  import { say, t } from '../common/language.svelte';
  import Banner from '../controls/Banner.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Sentence from '../controls/Sentence.svelte';
  import { app } from '../state/app.svelte';
  import type { Desk } from '../state/desk.svelte';
  import type { WorkFile } from '../state/document.svelte';
  import { call } from '../state/lab';
  import Comparison from './Comparison.svelte';

  const { desk }: { desk: Desk } = $props();
  const failure = $derived(desk.editable.find((file) => file.failure)?.failure);
  const drafts = $derived(Object.keys(desk.drafts).map(baseName).join(', '));
  let compared: WorkFile | null = $state.raw(null);

  async function settleDrafts(restore: boolean): Promise<void> {
    if (restore) desk.replace(desk.drafts);
    desk.drafts = {};
    if (!restore || (await desk.save())) await call('workspace.discardDrafts', { workspace: desk.request.workspace });
  }

  function resolve(file: WorkFile, keep: 'mine' | 'theirs'): void {
    compared = null;
    void file.resolve(keep);
  }
</script>

{#snippet choices(file: WorkFile)}
  <button class="button" onclick={() => resolve(file, 'theirs')}>{t('Use theirs', 'Usa quella su disco')}</button>
  <button class="button" onclick={() => resolve(file, 'mine')}>{t('Keep mine', 'Tieni la mia')}</button>
{/snippet}

{#if desk.missing || failure}
  <Banner tone="bad">
    <strong>{t('Not saved.', 'Non salvato.')}</strong>
    <Sentence
      text={failure ? say(failure.text) : t('The folder of this exercise is gone.', "La cartella dell'esercizio non c'è più.")}
    />
    {t('Your text is still here.', 'Il tuo testo è ancora qui.')}
    {#snippet actions()}
      <button class="button" onclick={() => (desk.missing ? app.reread(desk) : desk.save())}>{t('Try again', 'Riprova')}</button>
      <button class="button" onclick={() => app.rescue(desk)}>{t('Save in a new folder', 'Salva in una nuova cartella')}</button>
    {/snippet}
  </Banner>
{:else}
  {#each desk.editable.filter((file) => file.conflict) as file (file)}
    {@const name = baseName(file.file)}
    {@const deleted = file.conflict?.revision === null}
    <Banner tone="warn">
      {deleted
        ? t(`${name} was deleted from the disk.`, `${name} è stato eliminato dal disco.`)
        : t(`${name} was also changed in another editor.`, `${name} è stato modificato anche in un altro editor.`)}
      {#snippet actions()}
        {#if deleted}
          <button class="button" onclick={() => resolve(file, 'mine')}>{t('Write it again', 'Riscrivilo')}</button>
        {:else}
          <button class="button" onclick={() => (compared = file)}>{t('Compare', 'Confronta')}</button>
          {@render choices(file)}
        {/if}
      {/snippet}
    </Banner>
  {/each}
{/if}

{#if drafts}
  <Banner tone="info">
    {t(
      `Last time, changes to ${drafts} could not be saved.`,
      `L'ultima volta non è stato possibile salvare le modifiche a ${drafts}.`,
    )}
    {#snippet actions()}
      <button class="button" onclick={() => settleDrafts(true)}>{t('Restore them', 'Recuperale')}</button>
      <button class="button" onclick={() => settleDrafts(false)}>{t('Discard', 'Scarta')}</button>
    {/snippet}
  </Banner>
{/if}

{#if compared?.conflict}
  {@const file = compared}
  {@const title = t('Your version (−) and the one on disk (+)', 'La tua versione (−) e quella su disco (+)')}
  <Dialog {title} width={900} onclose={() => (compared = null)}>
    <div class="stack" style:height="55vh">
      <Comparison file={file.file} original={file.text} text={compared.conflict.text} label={title} />
    </div>
    {#snippet actions()}{@render choices(file)}{/snippet}
  </Dialog>
{/if}
