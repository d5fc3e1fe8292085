<!-- Another version of the sources, against the text on screen. -->
<script lang="ts">
  import type { Sources } from '../../core/lab/contract';
  import { baseName } from '../common/format';
  import { t } from '../common/language.svelte';
  import Empty from '../controls/Empty.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import Comparison from '../editor/Comparison.svelte';
  import type { Desk } from '../state/desk.svelte';

  const { desk, sources, name }: { desk: Desk; sources: Sources; name: string } = $props();
  const tabs = $derived(Object.keys(sources).map((file) => ({ id: file, label: baseName(file) })));
  let file = $derived(tabs[0].id);
  const mine = $derived(desk.onScreen[file] ?? '');
</script>

<Tabs label={name} {tabs} selected={file} onselect={(id) => (file = id)} scroll={false}>
  {#snippet actions()}
    <span class="chip tone-bad">− {t('yours', 'il tuo testo')}</span>
    <span class="chip tone-good">+ {name}</span>
  {/snippet}
  {#if mine === sources[file]}
    <Empty>{t('This file is the same as yours.', 'Questo file è uguale al tuo.')}</Empty>
  {:else}
    <Comparison {file} original={mine} text={sources[file]} label="{name}: {baseName(file)}" />
  {/if}
</Tabs>
