<script lang="ts">
  import { isolateHistory } from '@codemirror/commands';
  import { setDiagnostics } from '@codemirror/lint';
  import { Compartment, EditorState, type StateEffect } from '@codemirror/state';
  import { EditorView } from '@codemirror/view';
  import { onMount, untrack } from 'svelte';
  import { clamp } from '../common/format';
  import { locale } from '../common/language.svelte';
  import type { Desk } from '../state/desk.svelte';
  import { WorkFile, type Document } from '../state/document.svelte';
  import { activeEditor } from './active';
  import { phrases } from './appearance';
  import { changesBetween } from './changes';
  import { helpFor } from './help';
  import { lineMarks, markedLines, type LineMarks } from './marks';
  import { editing, underlines } from './setup';

  const { desk, marks }: { desk: Desk; marks: LineMarks } = $props();
  const [marksSlot, languageSlot] = [new Compartment(), new Compartment()];
  /** Each file keeps its undo history, selection and scroll position while another is shown. */
  const parked = new WeakMap<Document, { state: EditorState; scroll: StateEffect<unknown> }>();
  const view = new EditorView();
  let parent: HTMLElement;
  let mounted: Document | null = null;

  function stateFor(source: Document): EditorState {
    const extensions = [
      markedLines((line) => desk.mock || source.toggleBreakpoint(line)),
      editing(source.file, source.text, !(source instanceof WorkFile)),
      helpFor(desk.exercise.help),
      marksSlot.of([]),
      languageSlot.of([]),
      EditorView.updateListener.of((update) => {
        if (update.docChanged && source instanceof WorkFile) source.edit(update.state.doc.toString());
      }),
    ];
    return EditorState.create({ doc: source.text, extensions });
  }

  function swapTo(source: Document): void {
    if (mounted) parked.set(mounted, { state: view.state, scroll: view.scrollSnapshot() });
    const kept = parked.get(source);
    mounted = source;
    view.setState(kept?.state ?? stateFor(source));
    view.dispatch({ effects: kept?.scroll ?? EditorView.scrollIntoView(0) });
  }

  onMount(() => {
    // eslint-disable-next-line svelte/no-dom-manipulating -- CodeMirror owns this element's content
    parent.append(view.dom);
    activeEditor.view = view;
    return () => view.destroy();
  });

  // A text replaced from outside (a reset, another editor) arrives as one edit that can be undone.
  $effect(() => {
    const { shown } = desk;
    const { text } = shown;
    untrack(() => {
      if (mounted !== shown) swapTo(shown);
      const current = view.state.doc.toString();
      if (current !== text) view.dispatch({ changes: changesBetween(current, text), annotations: isolateHistory.of('full') });
    });
  });

  $effect(() => {
    view.dispatch({ effects: marksSlot.reconfigure(lineMarks.of(marks)) });
  });

  $effect(() => {
    void desk.shown;
    view.dispatch({ effects: languageSlot.reconfigure(phrases(locale.language)) });
  });

  // CodeMirror moves the underlines with later edits, so they are set only for the very text that was built.
  $effect(() => {
    const { shown, build } = desk;
    if ((build.files[shown.file] ?? shown.text) !== shown.text) return;
    const own = build.diagnostics.filter(({ file }) => file === shown.file);
    view.dispatch(setDiagnostics(view.state, underlines(view.state, own)));
  });

  $effect(() => {
    const { target } = desk;
    if (!target || target.file !== mounted?.file) return;
    const { from, to, text } = view.state.doc.line(clamp(target.line, 1, view.state.doc.lines));
    const { top, bottom } = view.lineBlockAt(from);
    const { scrollTop, clientHeight } = view.scrollDOM;
    const inSight = top > scrollTop + 20 && bottom < scrollTop + clientHeight - 40;
    const anchor = /\S/.test(text) ? from + text.search(/\S/) : to;
    untrack(() =>
      view.dispatch({ selection: { anchor }, effects: inSight ? [] : EditorView.scrollIntoView(from, { y: 'center' }) }),
    );
    if (target.focus) view.focus();
  });
</script>

<div class="code-view grow" bind:this={parent}></div>
