<script lang="ts">
  import { t } from '../common/language.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { closeDialog } from '../state/dialogs.svelte';
  import { startMock } from '../state/practice';
  import { preferences } from '../state/settings.svelte';

  const { exercise }: { exercise: string } = $props();
  const uid = $props.id();
  let minutes = $state(preferences.pane('mock-minutes', 90));

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    preferences.setPane('mock-minutes', minutes);
    void startMock(exercise, minutes);
    closeDialog();
  }
</script>

<Dialog title={t('Mock exam', "Simulazione d'esame")} onclose={closeDialog}>
  <p>
    {t(
      "You start from a fresh skeleton, against the clock. Until you hand in you see only what you would on the day: the compiler's messages and what the test prints. Then you get the full report.",
      "Parti da uno scheletro nuovo, a tempo. Fino alla consegna vedi solo ciò che vedresti all'esame: i messaggi del compilatore e ciò che stampa il test. Poi ricevi il resoconto completo.",
    )}
  </p>
  <p class="muted">
    {t('Your present work stays as it is, in its own folder.', "Il tuo lavoro attuale resta com'è, nella sua cartella.")}
  </p>
  <form id={uid} {onsubmit}>
    <label class="row">
      {t('Minutes', 'Minuti')}<input type="number" required min="1" max="600" data-autofocus bind:value={minutes} />
    </label>
  </form>
  {#snippet actions()}
    <button class="button" onclick={closeDialog}>{t('Cancel', 'Annulla')}</button>
    <button class="button primary" form={uid}>{t('Start', 'Inizia')}</button>
  {/snippet}
</Dialog>
