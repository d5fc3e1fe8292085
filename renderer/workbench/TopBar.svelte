<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Hand from '@lucide/svelte/icons/hand';
  import House from '@lucide/svelte/icons/house';
  import Play from '@lucide/svelte/icons/play';
  import Send from '@lucide/svelte/icons/send';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import Timer from '@lucide/svelte/icons/timer';
  import { baseName } from '../common/format';
  import { say, t } from '../common/language.svelte';
  import CommandButton from '../controls/CommandButton.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import LookMenu from '../controls/LookMenu.svelte';
  import Menu from '../controls/Menu.svelte';
  import MockClock from '../practice/MockClock.svelte';
  import { menuItem, type CommandId } from '../state/commands';
  import type { Desk } from '../state/desk.svelte';
  import { job } from '../state/job.svelte';
  import JobStatus from './JobStatus.svelte';
  import Verdicts from './Verdicts.svelte';

  const { desk }: { desk: Desk } = $props();
  const menu: CommandId[][] = $derived([
    ['save-session', 'open-session', 'open-folder', 'open-zip'],
    ['own-program', 'import-solution', 'export-solution', 'reset'],
    [desk.mock ? 'withdraw' : 'mock', 'shortcuts'],
  ]);
  const origin = $derived.by(() => {
    const { workspace, replay } = desk;
    if (workspace) return [workspace.official && `${t('official folder', 'cartella ufficiale')} ${workspace.official}`];
    return replay ? [replay.summary.saved && baseName(replay.session), say(replay.summary.scenario.title)] : [];
  });
</script>

<header class="row">
  <CommandButton id="home" icon={House} />
  <div class="stack grow name" title={desk.workspace?.path}>
    <h1 class="clip">{say(desk.exercise.title)}</h1>
    <span class="muted clip">{[desk.exercise.id, ...origin].filter(Boolean).join(' · ')}</span>
  </div>
  {#if desk.mock}
    {#if job.kind}<JobStatus />{/if}
    <MockClock {desk} endsAt={desk.mock.endsAt} />
    <CommandButton id="run" icon={Play} text={t('Run the test', 'Esegui il test')} look="primary" />
    <CommandButton id="hand-in" icon={Send} text={t('Hand in', 'Consegna')} />
  {:else}
    {#if job.noticeable}<JobStatus />{:else}<Verdicts {desk} />{/if}
    {#if desk.workspace}
      <span class="divider"></span>
      <select bind:value={desk.scenario} aria-label="Scenario" title="Scenario">
        {#each desk.scenarios as { name, title } (name)}<option value={name}>{say(title)}</option>{/each}
      </select>
      <IconButton
        icon={Hand}
        label={t('Manual card: you decide when it goes on', 'Scheda manuale: decidi tu quando avanza')}
        aria-pressed={desk.manual}
        onclick={() => (desk.manual = !desk.manual)}
      />
      <CommandButton id="run" icon={Play} text={t('Run', 'Esegui')} look="primary" />
      <CommandButton id="check" icon={ShieldCheck} text={t('Check', 'Verifica')} />
    {/if}
  {/if}
  <span class="divider"></span>
  <div class="row tools">
    {#if desk.workspace && !desk.mock}<CommandButton id="mock" icon={Timer} />{/if}
    <LookMenu />
    <Menu icon={Ellipsis} label={t('More', 'Altro')} groups={menu.map((group) => group.map(menuItem))} />
  </div>
</header>

<style>
  header {
    flex: none;
    flex-wrap: wrap;
    justify-content: flex-end;
    min-height: 48px;
    padding: 5px 10px;
    border-bottom: 1px solid var(--line);
  }
  .name {
    min-width: 120px;
    font-size: var(--text-xs);
    line-height: 1.3;
  }
  h1 {
    font-size: 14px;
  }
  select {
    width: 250px;
  }
  .divider {
    height: 20px;
    border-left: 1px solid var(--line);
  }
  .tools {
    gap: 0;
  }
</style>
