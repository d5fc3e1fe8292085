<script lang="ts">
  import type { Sources } from '../../core/lab/contract';
  import { t } from '../common/language.svelte';
  import Empty from '../controls/Empty.svelte';
  import type { Desk } from '../state/desk.svelte';
  import { call } from '../state/lab';
  import SourcesDiff from './SourcesDiff.svelte';

  const { desk }: { desk: Desk } = $props();
  let reference: Sources | null = $state.raw(null);

  async function show(): Promise<void> {
    reference = await call('workspace.reference', { workspace: desk.request.workspace });
  }
</script>

{#if reference}
  <SourcesDiff {desk} sources={reference} name={t('reference', 'riferimento')} />
{:else}
  <Empty title={t('One right way to write it', 'Un modo giusto di scriverlo')}>
    <p>
      {t(
        'The reference solution appears as a comparison with your text, which is not changed. It teaches most after a serious try.',
        'La soluzione di riferimento appare a confronto con il tuo testo, che non viene modificato. Serve di più dopo averci provato sul serio.',
      )}
    </p>
    <button class="button" onclick={show}>{t('Show the solution', 'Mostra la soluzione')}</button>
  </Empty>
{/if}
