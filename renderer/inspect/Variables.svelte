<script lang="ts">
  import { place } from '../common/format';
  import { say, t } from '../common/language.svelte';
  import { Query } from '../state/query.svelte';
  import type { MachinePaneProps } from './pane';
  import VariableList from './VariableList.svelte';

  const { desk, replay, machine }: MachinePaneProps = $props();
  const at = $derived({ session: replay.session, step: machine.step, frame: replay.frame });
  const scopes = new Query('debug.scopes', () => at);
  const titles = $derived({
    arguments: t('Arguments', 'Argomenti'),
    locals: t('Locals', 'Locali'),
    globals: t('Globals', 'Globali'),
  });
  const running = $derived(machine.processes.find(({ id }) => id === machine.process));

  function selectFrame(index: number): void {
    const { at } = machine.frames[index];
    replay.frame = index;
    if (at) desk.reveal(desk.locate(at));
  }
</script>

<div class="columns">
  <section>
    <h2 class="caption">{t('Call stack', 'Pila delle chiamate')}</h2>
    <p class="muted clip">
      {running
        ? `${t('process', 'processo')} ${running.id} ${running.name}`
        : t('The processor is idle.', 'Il processore è inattivo.')}
    </p>
    {#each machine.frames as frame, index (index)}
      <button class="stack frame" aria-pressed={index === replay.frame} onclick={() => selectFrame(index)}>
        <span class="code clip">{frame.name}</span>
        <span class="muted clip">{frame.at ? place(desk.locate(frame.at)) : frame.address}</span>
      </button>
    {/each}
  </section>
  <section data-testid="variables">
    {#if scopes.error}<p class="muted">{say(scopes.error)}</p>{/if}
    {#each ['arguments', 'locals', 'globals'] as const as scope (scope)}
      {#if scopes.value?.[scope].length}
        <h2 class="caption">{titles[scope]}</h2>
        <VariableList {desk} {replay} {at} variables={scopes.value[scope]} before={scopes.previous?.[scope]} />
      {/if}
    {/each}
  </section>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 150px) minmax(0, 1fr);
    gap: 20px;
  }
  h2:not(:first-of-type) {
    margin-top: 6px;
  }
  .frame {
    width: calc(100% + 12px);
    margin: 2px -6px 0;
    padding: 2px 6px;
    border-radius: var(--radius);
    line-height: 1.3;
  }
  .frame span {
    max-width: 100%;
  }
  .frame:hover,
  .frame[aria-pressed='true'] {
    background: var(--accent-tint);
  }
</style>
