<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import PencilLine from '@lucide/svelte/icons/pencil-line';
  import { onMount, untrack } from 'svelte';
  import type { SourceLine } from '../../core/common/findings';
  import { baseName } from '../common/format';
  import { t } from '../common/language.svelte';
  import CommandButton from '../controls/CommandButton.svelte';
  import Menu from '../controls/Menu.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { commands } from '../state/commands';
  import type { Desk } from '../state/desk.svelte';
  import { WorkFile } from '../state/document.svelte';
  import { buildWhileTyping } from '../state/live-build.svelte';
  import { call } from '../state/lab';
  import Editor from './Editor.svelte';
  import SaveProblems from './SaveProblems.svelte';

  const { desk }: { desk: Desk } = $props();
  buildWhileTyping(() => desk);

  const tabs = $derived(
    [...desk.files, ...(desk.extra ? [desk.extra] : [])].map(({ file }) => ({
      id: file,
      label: baseName(file),
      badge: desk.build.diagnostics.filter((diagnostic) => diagnostic.file === file && diagnostic.severity === 'error').length,
    })),
  );
  const headers = $derived(Object.keys(desk.exercise.headers).map((file) => ({ label: file, run: () => desk.show(file) })));
  const saveState = $derived.by(() => {
    if (desk.missing || desk.editable.some((file) => file.failure || file.conflict)) return 'failed';
    return desk.editable.every((file) => file.saved) ? 'saved' : 'saving';
  });
  const saveLabel = $derived(
    desk.shown instanceof WorkFile
      ? { failed: t('Not saved', 'Non salvato'), saved: t('Saved', 'Salvato'), saving: t('Saving…', 'Salvataggio…') }[saveState]
      : t('Read-only', 'Sola lettura'),
  );

  function linesOf(places: (SourceLine | null | undefined)[]): number[] {
    return places.flatMap((at) => (at?.file === desk.shown.file ? [desk.locate(at).line] : []));
  }

  const finding = $derived(desk.unbuilt ? undefined : desk.findings.at(desk.opened));
  const marks = $derived({
    breakpoints: desk.shown.breakpoints,
    current: linesOf([desk.replay?.at]),
    finding: linesOf([finding]),
    related: linesOf([...(finding?.related ?? []), ...(finding?.story ?? [])]),
  });

  // The editor follows the moment. Going by events it keeps to the student's files, or it would flicker between tabs.
  $effect(() => {
    const at = desk.replay?.at;
    untrack(() => {
      const cursor = desk.replay?.cursor;
      if (!at || !cursor || cursor.pinned) return;
      if (cursor.step !== null || at.file in desk.onScreen || at.file === desk.shown.file) desk.reveal(desk.locate(at));
    });
  });

  onMount(async () => {
    const { file, text } = desk.shown;
    const holes = await call('holes', { text });
    if (holes.length > 0 && !desk.target) desk.reveal({ file, line: holes[0].open + 1 }, desk.workspace !== null);
  });
</script>

<Tabs label={t('Files', 'File')} {tabs} selected={desk.shown.file} onselect={(file) => desk.show(file)} scroll={false}>
  {#snippet actions()}
    <span class="muted state" data-testid="save-state" data-save-state={saveState}>{saveLabel}</span>
    <CommandButton id="next-hole" icon={PencilLine} />
    {#if commands['own-program'].action()}<CommandButton id="own-program" icon={FilePlus} />{/if}
    <Menu icon={BookOpen} label={t('Headers', 'Header')} groups={[headers]} />
  {/snippet}
  <SaveProblems {desk} />
  <Editor {desk} {marks} />
</Tabs>

<style>
  .state {
    padding: 0 6px;
    font-size: var(--text-s);
    white-space: nowrap;
  }
</style>
