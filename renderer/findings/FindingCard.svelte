<script lang="ts">
  import type { Finding, Note } from '../../core/common/findings';
  import { place } from '../common/format';
  import { say, t } from '../common/language.svelte';
  import Sentence from '../controls/Sentence.svelte';
  import type { Desk } from '../state/desk.svelte';
  import type { Replay } from '../state/replay.svelte';
  import { openFinding } from '../state/runs';

  const { desk, replay, finding, index }: { desk: Desk; replay: Replay; finding: Finding; index: number } = $props();
  const open = $derived(index === desk.opened);
  const scenario = $derived(desk.scenarios.find(({ name }) => name === finding.scenario)?.title);

  async function visit(note: Note): Promise<void> {
    const { result } = replay.summary;
    if (result.scenario !== finding.scenario || result.schedule !== finding.schedule) await openFinding(desk, index);
    desk.reveal(desk.locate(note));
    desk.replay?.pause();
    if (note.step !== null) await desk.replay?.goToStep(note.step, true);
  }
</script>

{#snippet notes(list: Note[])}
  {#each list as note, position (position)}
    <li>
      <button class="note" aria-current={note.step !== null && note.step === replay.cursor.step} onclick={() => visit(note)}>
        <span class="grow"><Sentence text={say(note.message)} /></span>
        <span class="link code">{place(desk.locate(note))}</span>
      </button>
    </li>
  {/each}
{/snippet}

<article class={finding.severity} class:open data-testid="finding" data-code={finding.code}>
  <button class="stack head" aria-expanded={open} onclick={() => openFinding(desk, index)}>
    <span class="row">
      <span class="code kind">{finding.severity === 'warning' ? `${t('warning', 'avviso')} ` : ''}{finding.code}</span>
      <span class="muted clip grow scenario">{desk.listing === 'check' && scenario ? say(scenario) : ''}</span>
      <span class="link code">{place(desk.locate(finding))}</span>
    </span>
    <span class="message" class:clip={!open}><Sentence text={say(finding.message)} /></span>
  </button>
  {#if open}
    {#if finding.story.length > 0}
      <ol class="story" aria-label={t('How it happened', "Com'è successo")}>{@render notes(finding.story)}</ol>
    {/if}
    {#if finding.related.length > 0}
      <ul aria-label={t('Related lines', 'Righe collegate')}>{@render notes(finding.related)}</ul>
    {/if}
    <p class="muted"><Sentence text={say(finding.rule)} /></p>
    <details>
      <summary class="link">{t('Hint', 'Suggerimento')}</summary>
      <Sentence text={say(finding.hint)} />
    </details>
  {/if}
</article>

<style>
  article {
    --severity: var(--bad);
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
    padding-left: 12px;
    border-left: 3px solid var(--line);
    overflow-wrap: anywhere;
  }
  .warning {
    --severity: var(--warn);
  }
  .open {
    border-color: var(--severity);
  }
  .head {
    gap: 1px;
    outline-offset: 2px;
  }
  .head > span {
    width: 100%;
  }
  .kind {
    color: var(--severity);
    font-weight: 600;
  }
  .code,
  .scenario {
    font-size: var(--text-s);
    white-space: nowrap;
  }
  .open .message {
    font-size: 14px;
    font-weight: 500;
    line-height: 1.4;
  }
  ol,
  ul {
    margin: 0 -6px;
  }
  .note {
    display: flex;
    gap: 8px;
    align-items: baseline;
    width: 100%;
    padding: 2px 6px;
    border-radius: var(--radius);
  }
  .note:hover,
  .note[aria-current='true'] {
    background: var(--accent-tint);
  }
  .story .note::before {
    content: counter(list-item);
    flex: 0 0 17px;
    border-radius: 50%;
    background: var(--hover);
    font-size: var(--text-xs);
    font-weight: 600;
    line-height: 17px;
    text-align: center;
  }
  summary {
    width: fit-content;
    cursor: pointer;
  }
</style>
