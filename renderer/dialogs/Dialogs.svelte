<script lang="ts">
  import { t } from '../common/language.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import MockDialog from '../practice/MockDialog.svelte';
  import { app } from '../state/app.svelte';
  import { closeDialog, dialogs } from '../state/dialogs.svelte';
  import Palette from './Palette.svelte';
  import PathPicker from './PathPicker.svelte';

  let area: HTMLTextAreaElement | undefined = $state();

  function copy(): void {
    area?.select();
    document.execCommand('copy');
  }
</script>

{#each dialogs.open ? [dialogs.open] : [] as open (open)}
  {#if open.kind === 'palette'}
    <Palette />
  {:else if open.kind === 'mock' && app.desk}
    <MockDialog exercise={app.desk.exercise.id} />
  {:else if open.kind === 'pick'}
    <PathPicker request={open.request} answer={open.answer} />
  {:else if open.kind === 'confirm'}
    <Dialog title={open.question.title} onclose={() => open.answer(false)}>
      <p>{open.question.body}</p>
      {#snippet actions()}
        <button class="button" data-autofocus onclick={() => open.answer(false)}>{t('Cancel', 'Annulla')}</button>
        <button class="button primary" onclick={() => open.answer(true)}>{open.question.action}</button>
      {/snippet}
    </Dialog>
  {:else if open.kind === 'text'}
    <Dialog title={open.title} width={760} onclose={closeDialog}>
      <textarea bind:this={area} class="code" readonly rows="22" aria-label={open.title} value={open.text}></textarea>
      {#snippet actions()}
        <button class="button primary" data-autofocus onclick={copy}>{t('Copy', 'Copia')}</button>
      {/snippet}
    </Dialog>
  {/if}
{/each}

<style>
  textarea {
    padding: 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
    color: inherit;
    font-size: var(--text-s);
    resize: none;
    tab-size: 4;
  }
</style>
