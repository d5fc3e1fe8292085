<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { onMount, type Snippet } from 'svelte';
  import { t } from '../common/language.svelte';
  import IconButton from './IconButton.svelte';

  interface Props {
    title: string;
    /** Absent when the user has to pick one of the actions. */
    onclose?: () => void;
    width?: number;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, onclose, width = 480, actions, children }: Props = $props();
  const uid = $props.id();
  let dialog: HTMLDialogElement;

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => {
      if (opener instanceof HTMLElement) queueMicrotask(() => opener.focus());
    };
  });

  function oncancel(event: Event): void {
    event.preventDefault();
    onclose?.();
  }
</script>

<!-- A second Escape closes a dialog even when `cancel` is prevented, so one that needs an answer opens again. -->
<dialog
  bind:this={dialog}
  class="stack"
  style:width="{width}px"
  aria-labelledby={uid}
  {oncancel}
  onclose={() => dialog?.showModal()}
>
  <div class="row head">
    <h2 id={uid} class="grow">{title}</h2>
    {#if onclose}<IconButton icon={X} label={t('Close', 'Chiudi')} onclick={onclose} />{/if}
  </div>
  <div class="stack body">{@render children()}</div>
  {#if actions}<div class="row foot">{@render actions()}</div>{/if}
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 48px);
    max-height: calc(100vh - 96px);
    margin-top: 56px;
    padding: 0;
    border: 0;
    border-radius: var(--radius-l);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: #0b0e1480;
  }
  .head {
    padding: 14px 14px 8px 20px;
  }
  h2 {
    font-size: var(--text-l);
  }
  .body {
    gap: 12px;
    padding: 2px 20px 18px;
    overflow: auto;
  }
  .foot {
    justify-content: flex-end;
    padding: 12px 20px;
    border-top: 1px solid var(--line);
  }
</style>
