<script lang="ts">
  import { count, say, t } from '../common/language.svelte';
  import { execute } from '../state/commands';
  import type { Desk } from '../state/desk.svelte';
  import type { Replay } from '../state/replay.svelte';
  import VerdictChip from '../workbench/VerdictChip.svelte';
  import FindingCard from './FindingCard.svelte';
  import Outcome from './Outcome.svelte';

  const { desk, replay }: { desk: Desk; replay: Replay } = $props();

  function runScenario(name: string): void {
    desk.scenario = name;
    execute('run');
  }
</script>

<div class="findings">
  <Outcome {desk} {replay} />
  {#each desk.findings as finding, index (index)}
    <FindingCard {desk} {replay} {finding} {index} />
  {/each}
  {#if desk.listing === 'check' && desk.checked}
    <table class="data">
      <thead><tr><th>Scenario</th><th>{t('Schedules', 'Interleaving')}</th><th>{t('Verdict', 'Esito')}</th></tr></thead>
      <tbody>
        {#each desk.checked.result.scenarios as { name, verdict, schedules } (name)}
          {@const title = desk.scenarios.find((scenario) => scenario.name === name)?.title}
          <tr>
            <td>
              <button class="link" title={t('Run this scenario', 'Esegui questo scenario')} onclick={() => runScenario(name)}>
                {title ? say(title) : name}
              </button>
              {#if name === 'exam'}<span class="muted">{t('with every rule checked', 'controllando ogni regola')}</span>{/if}
            </td>
            <td>{count(schedules)}</td>
            <td><VerdictChip name={verdict === 'pass' ? t('Passed', 'Superato') : t('Failed', 'Fallito')} {verdict} /></td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</div>

<style>
  .findings {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    padding: 10px 16px 14px;
  }
</style>
