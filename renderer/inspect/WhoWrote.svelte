<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import type { WriteTarget } from '../../core/debug/views';
  import { t } from '../common/language.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import type { Desk } from '../state/desk.svelte';
  import { findWriter } from '../state/runs';

  /** With `name` it is a small icon for a row; without, a button with words. */
  const { desk, target, name }: { desk: Desk; target: WriteTarget; name?: string } = $props();
  const onclick = (): Promise<void> => findWriter(desk, target);
</script>

{#if name}
  <IconButton small icon={History} label={t(`Who last wrote ${name}?`, `Chi ha scritto ${name} per ultimo?`)} {onclick} />
{:else}
  <button class="button" {onclick}><History size={14} />{t('Who last wrote this?', 'Chi lo ha scritto per ultimo?')}</button>
{/if}
