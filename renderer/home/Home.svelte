<script lang="ts">
  import FileArchive from '@lucide/svelte/icons/file-archive';
  import FileClock from '@lucide/svelte/icons/file-clock';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import { say, t } from '../common/language.svelte';
  import Banner from '../controls/Banner.svelte';
  import CommandButton from '../controls/CommandButton.svelte';
  import LookMenu from '../controls/LookMenu.svelte';
  import logo from '../logo.svg';
  import { app } from '../state/app.svelte';
  import { commands } from '../state/commands';
  import { Query } from '../state/query.svelte';
  import LearningPath from './LearningPath.svelte';
  import RecentList from './RecentList.svelte';

  const home = new Query('home', () => ({}));
  const OPENERS = [
    ['open-folder', FolderOpen],
    ['open-zip', FileArchive],
    ['open-session', FileClock],
  ] as const;
</script>

{#if home.error}<Banner tone="bad">{say(home.error)}</Banner>{/if}
{#if home.value?.mock}
  {@const { workspace } = home.value.mock}
  <Banner tone="warn">
    {t('A mock exam is under way, and its clock is running.', "C'è una simulazione d'esame in corso, e il tempo scorre.")}
    {#snippet actions()}
      <button class="button" onclick={() => app.openPath(workspace)}>{t('Go back to it', 'Riprendila')}</button>
    {/snippet}
  </Banner>
{/if}

<div class="scroller grow">
  <div class="page">
    <header class="row">
      <img src={logo} alt="" width="40" height="40" />
      <div class="grow">
        <h1>CE Lab</h1>
        <p class="muted">
          {t(
            'Write the driver, run it, and rewind to the line that broke it.',
            'Scrivi il driver, eseguilo e torna indietro fino alla riga che lo rompe.',
          )}
        </p>
      </div>
      <div class="row tools"><CommandButton id="shortcuts" icon={Keyboard} /><LookMenu /></div>
    </header>
    <main>
      {#if home.value}<LearningPath exercises={home.value.exercises} />{/if}
    </main>
    <aside class="stack">
      <section class="stack">
        <h2 class="caption">{t('Your own files', 'I tuoi file')}</h2>
        {#each OPENERS as [id, icon] (id)}<CommandButton {id} {icon} text={commands[id].label()} />{/each}
        <p class="muted note">
          {t(
            'An exam downloaded from the course opens as it is: pick its es2 folder or its zip.',
            "Un esame scaricato dal sito del corso si apre così com'è: scegli la cartella es2 o lo zip.",
          )}
        </p>
      </section>
      {#if home.value}
        <RecentList
          title={t('Recent sessions', 'Sessioni recenti')}
          items={home.value.sessions}
          exercises={home.value.exercises}
          open={(path) => app.openSession(path)}
        />
        <RecentList
          title={t('Recent folders', 'Cartelle recenti')}
          items={home.value.folders}
          exercises={home.value.exercises}
          open={(path) => app.openPath(path)}
        />
      {/if}
    </aside>
  </div>
</div>

<style>
  .scroller {
    overflow: auto;
  }
  .page {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 270px;
    gap: 22px 36px;
    max-width: 1140px;
    margin: 0 auto;
    padding: 26px 32px;
  }
  header {
    grid-column: 1 / -1;
    gap: 14px;
  }
  h1 {
    font-size: 21px;
    letter-spacing: -0.015em;
    line-height: 1.2;
  }
  .tools {
    gap: 2px;
  }
  aside {
    gap: 22px;
  }
  section {
    --control: 32px;
    gap: 6px;
  }
  section :global(.button) {
    gap: 9px;
    justify-content: flex-start;
  }
  h2 {
    margin-bottom: 2px;
  }
  .note {
    font-size: var(--text-s);
  }
  @media (max-width: 800px) {
    .page {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
