<script lang="ts">
  import { t } from '../common/language.svelte';
  import Splitter from '../controls/Splitter.svelte';
  import CodePane from '../editor/CodePane.svelte';
  import type { Desk } from '../state/desk.svelte';
  import { job } from '../state/job.svelte';
  import { loading } from '../state/query.svelte';
  import { preferences } from '../state/settings.svelte';
  import Dock from '../timeline/Dock.svelte';
  import SidePane from './SidePane.svelte';
  import TopBar from './TopBar.svelte';

  const { desk }: { desk: Desk } = $props();
  const codeShare = $derived(preferences.pane('code', 47));
  const dockShare = $derived(preferences.pane('dock', 23));
</script>

<TopBar {desk} />
<main class="stack grow" aria-busy={loading.queries > 0 || job.kind === 'seek'}>
  <div class="columns grow">
    <section id="code" class="stack" style:width="{codeShare}%" aria-label={t('Code', 'Codice')}><CodePane {desk} /></section>
    <Splitter
      label={t('Width of the editor', "Larghezza dell'editor")}
      pane="left"
      value={codeShare}
      min={25}
      max={70}
      onchange={(share) => preferences.setPane('code', share)}
    />
    <section id="side" class="stack grow" aria-label={t('Side panel', 'Pannello laterale')}><SidePane {desk} /></section>
  </div>
  {#if desk.replay}
    <Splitter
      label={t('Height of the timeline', 'Altezza della linea del tempo')}
      pane="below"
      value={dockShare}
      min={6}
      max={55}
      onchange={(share) => preferences.setPane('dock', share)}
    />
    <section id="dock" class="stack" style:height="{dockShare}%" aria-label={t('Timeline', 'Linea del tempo')}>
      {#key desk.replay}<Dock replay={desk.replay} />{/key}
    </section>
  {/if}
</main>

<style>
  main {
    background: var(--surface);
  }
  .columns {
    display: flex;
  }
  #dock {
    min-height: var(--bar);
  }
</style>
