<script lang="ts">
  import StepForward from '@lucide/svelte/icons/step-forward';
  import { say, t } from '../common/language.svelte';
  import Banner from '../controls/Banner.svelte';
  import CommandButton from '../controls/CommandButton.svelte';
  import Empty from '../controls/Empty.svelte';
  import Splitter from '../controls/Splitter.svelte';
  import Details from '../inspect/Details.svelte';
  import { sends } from '../picture/cells';
  import PictureView from '../picture/PictureView.svelte';
  import type { Desk } from '../state/desk.svelte';
  import type { Replay } from '../state/replay.svelte';
  import { preferences } from '../state/settings.svelte';

  const { desk, replay }: { desk: Desk; replay: Replay } = $props();
  const share = $derived(preferences.pane('picture', 45));
  const picture = $derived(replay.picture);
  const over = $derived(replay.atEnd && replay.summary.result.outcome !== 'waiting');
  const cardAction = $derived.by(() => {
    if (!picture || sends(picture)) return t('Finish the next message', 'Completa il prossimo messaggio');
    if (picture.shape === 'ring') return t('Let a message arrive', 'Fai arrivare un messaggio');
    return picture.shape === 'stream'
      ? t('Let a byte arrive', 'Fai arrivare un byte')
      : t('Let data arrive', 'Fai arrivare i dati');
  });

  function onselect(index: number): void {
    replay.cell = index;
    desk.inspect('cells');
  }
</script>

{#if replay.manual && !over}
  <Banner tone="info">
    {replay.summary.result.outcome === 'waiting' && replay.atEnd
      ? t('Manual card: everything now waits for it.', 'Scheda manuale: ora tutti aspettano lei.')
      : t('Manual card: it can act at the selected moment.', "Scheda manuale: può agire nell'istante selezionato.")}
    {#snippet actions()}
      <CommandButton id="card-acts" icon={StepForward} text={cardAction} />
    {/snippet}
  </Banner>
{/if}
<div class="stack grow">
  {#if !desk.enlarged}
    <div class="stack picture" style:height="{share}%">
      {#if picture}
        <PictureView {picture} selected={replay.cell} {onselect} />
      {:else if replay.moment.error}
        <Empty>{say(replay.moment.error)}</Empty>
      {:else if replay.moment.value}
        <Empty>
          {t('At this moment the card has not been set up yet.', 'In questo istante la scheda non è ancora stata inizializzata.')}
        </Empty>
      {/if}
    </div>
    <Splitter
      label={t('Height of the picture', 'Altezza della figura')}
      pane="above"
      value={share}
      min={0}
      max={80}
      onchange={(value) => preferences.setPane('picture', value)}
    />
  {/if}
  <Details {desk} {replay} />
</div>

<style>
  .picture {
    flex: none;
    overflow: hidden;
    container-type: size;
  }
</style>
