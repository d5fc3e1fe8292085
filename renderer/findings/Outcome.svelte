<!-- What the check or the run amounts to, when the findings do not say it by themselves. -->
<script lang="ts">
  import { clockTime } from '../common/format';
  import { count, say, t } from '../common/language.svelte';
  import type { Desk } from '../state/desk.svelte';
  import { job } from '../state/job.svelte';
  import type { Replay } from '../state/replay.svelte';
  import Headline from './Headline.svelte';

  const { desk, replay }: { desk: Desk; replay: Replay } = $props();
  const checked = $derived(desk.listing === 'check' ? desk.checked : null);
  const { result, scenario } = $derived(replay.summary);
  const failed = $derived(desk.findings.some(({ severity }) => severity === 'error'));
</script>

{#if checked && checked.sitting !== null}
  <Headline tone="info" title={t('Mock exam handed in.', 'Simulazione consegnata.')}>
    {t('Time used:', 'Tempo impiegato:')}
    {clockTime(checked.sitting)}
  </Headline>
{/if}

{#if checked?.result.verdict === 'pass'}
  {@const { bound, scenarios } = checked.result}
  {@const [schedules, tried, places] = [bound.schedules, bound.placementsTried, bound.placements].map(count)}
  <Headline tone="good" title={t('Your driver passes everything we tried.', 'Il tuo driver supera tutte le prove.')}>
    {t(
      `That is ${scenarios.length} scenarios under ${schedules} schedules: a preemption at ${tried} of the ${places} places where one can land, and up to ${bound.depth} in one run (seed ${bound.seed}). A search is not a proof.`,
      `In tutto ${scenarios.length} scenari e ${schedules} interleaving: una preemption in ${tried} dei ${places} punti in cui può cadere, e fino a ${bound.depth} nella stessa esecuzione (seme ${bound.seed}). Una ricerca non è una dimostrazione.`,
    )}
  </Headline>
  {#if checked.result.exam === 'fail'}
    <Headline
      tone="warn"
      title={t("The course's test would reject it all the same.", 'Il test del corso lo respingerebbe comunque.')}
    >
      {t('The warning below says why.', "L'avviso qui sotto spiega perché.")}
    </Headline>
  {/if}
{:else if checked?.result.exam === 'pass'}
  <Headline tone="warn" title={t("The course's test would accept this driver.", 'Il test del corso accetterebbe questo driver.')}>
    {t('Here is the run that breaks it.', "Ecco l'esecuzione che lo rompe.")}
  </Headline>
{:else if !checked}
  {#if job.paused}
    <Headline tone="info" title={t('Paused.', 'In pausa.')}>
      {t('This is the run so far.', "Questa è l'esecuzione fin qui.")}
    </Headline>
  {:else if result.outcome === 'stopped'}
    <Headline tone="info" title={t('Stopped.', 'Fermata.')}>
      {t('The run is recorded up to that point.', "L'esecuzione è registrata fino a quel punto.")}
    </Headline>
  {:else if result.outcome === 'waiting' && !failed}
    <Headline tone="info" title={t('No problem so far.', 'Finora nessun problema.')} />
  {:else if result.exam === 'pass' && failed}
    <Headline
      tone="warn"
      title={t("The course's test would accept this run,", 'Il test del corso accetterebbe questa esecuzione,')}
    >
      {t('but the driver breaks a rule.', 'ma il driver viola una regola.')}
    </Headline>
  {:else if result.exam === 'fail' && !failed}
    <Headline
      tone="bad"
      title={t("The course's test would reject this run.", 'Il test del corso respingerebbe questa esecuzione.')}
    >
      {t('See what it printed under Output.', 'Guarda in Output che cosa ha stampato.')}
    </Headline>
  {:else if !failed}
    <Headline tone="good" title={t(`Passed: ${say(scenario.title)}.`, `Superato: ${say(scenario.title)}.`)}>
      {#if desk.workspace}
        {t(
          'That was one scenario with one timing. Check tries them all, and looks for races.',
          'Era un solo scenario, con una sola temporizzazione. Verifica li prova tutti e cerca le corse critiche.',
        )}
      {/if}
    </Headline>
  {/if}
{/if}
