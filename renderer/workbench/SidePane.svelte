<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { say, t } from '../common/language.svelte';
  import CommandButton from '../controls/CommandButton.svelte';
  import Empty from '../controls/Empty.svelte';
  import Markdown from '../controls/Markdown.svelte';
  import Tabs, { type Tab } from '../controls/Tabs.svelte';
  import BuildErrors from '../findings/BuildErrors.svelte';
  import Attempts from '../practice/Attempts.svelte';
  import MockOutput from '../practice/MockOutput.svelte';
  import Solution from '../practice/Solution.svelte';
  import type { Desk, SideTab } from '../state/desk.svelte';
  import RunPane from './RunPane.svelte';

  const { desk }: { desk: Desk } = $props();
  const tabs: Tab<SideTab>[] = $derived([
    { id: 'statement', label: t('Statement', 'Testo') },
    { id: 'datasheet', label: 'Datasheet' },
    { id: 'run', label: t('Result', 'Risultato') },
    { id: 'attempts', label: t('Attempts', 'Tentativi') },
    { id: 'solution', label: t('Solution', 'Soluzione') },
  ]);
  const fills = $derived(desk.side === 'solution' || (desk.side === 'run' && desk.replay !== null && !desk.unbuilt));
</script>

<Tabs
  label={t('Exercise', 'Esercizio')}
  tabs={desk.workspace && !desk.mock ? tabs : tabs.slice(0, 3)}
  selected={desk.side}
  onselect={(side) => (desk.side = side)}
  scroll={!fills}
>
  {#snippet actions()}
    {#if desk.stale}
      <span class="chip tone-warn" data-testid="stale">{t('Edited since this run', "Modificato dopo l'esecuzione")}</span>
    {/if}
  {/snippet}
  {#if desk.side === 'statement' || desk.side === 'datasheet'}
    <Markdown source={say(desk.exercise[desk.side])} />
  {:else if desk.side === 'attempts'}
    <Attempts {desk} />
  {:else if desk.side === 'solution'}
    <Solution {desk} />
  {:else if desk.unbuilt}
    <BuildErrors {desk} />
  {:else if desk.mockTest}
    <MockOutput test={desk.mockTest} />
  {:else if desk.replay}
    {#key desk.replay}<RunPane {desk} replay={desk.replay} />{/key}
  {:else if desk.mock}
    <Empty title={t('As on the day', "Come il giorno dell'esame")}>
      <p>
        {t(
          "Until you hand in, you see only what the course's test prints.",
          'Fino alla consegna vedi solo ciò che stampa il test del corso.',
        )}
      </p>
    </Empty>
  {:else}
    <Empty title={t('Nothing has run yet', 'Ancora nessuna esecuzione')}>
      <p>
        {t(
          'Run plays one scenario and shows what the card should see beside what your driver gives it. Check plays every scenario, under thousands of different timings.',
          'Esegui prova uno scenario e mostra ciò che la scheda dovrebbe vedere accanto a ciò che le dà il tuo driver. Verifica prova tutti gli scenari, con migliaia di temporizzazioni diverse.',
        )}
      </p>
      <CommandButton id="continue" icon={Play} text={t('Run this scenario', 'Esegui questo scenario')} />
    </Empty>
  {/if}
</Tabs>
