<script lang="ts">
  import { locale, say } from './common/language.svelte';
  import Banner from './controls/Banner.svelte';
  import Sentence from './controls/Sentence.svelte';
  import Dialogs from './dialogs/Dialogs.svelte';
  import Notices from './dialogs/Notices.svelte';
  import Home from './home/Home.svelte';
  import { app } from './state/app.svelte';
  import { preferences } from './state/settings.svelte';
  import Workbench from './workbench/Workbench.svelte';

  $effect.pre(() => {
    document.documentElement.lang = locale.language;
    document.documentElement.dataset.theme = preferences.theme;
    document.title = app.desk ? `${say(app.desk.exercise.title)} · CE Lab` : 'CE Lab';
  });
</script>

<div class="stack">
  {#each app.problems as problem (problem.en)}
    <Banner tone="bad"><Sentence text={say(problem)} /></Banner>
  {/each}
  <!-- Through a list, so that a workbench keeps its own desk until it is gone. -->
  {#each app.desk ? [app.desk] : [] as desk (desk)}
    <Workbench {desk} />
  {:else}
    <Home />
  {/each}
</div>
<Dialogs />
<Notices />

<style>
  div {
    height: 100%;
  }
</style>
