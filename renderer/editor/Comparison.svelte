<!-- Shows `text`, with the lines that only `original` has struck in between. -->
<script lang="ts">
  import { unifiedMergeView } from '@codemirror/merge';
  import { EditorState } from '@codemirror/state';
  import { EditorView } from '@codemirror/view';
  import { locale } from '../common/language.svelte';
  import { codeAppearance, phrases } from './appearance';

  const { file, original, text, label }: { file: string; original: string; text: string; label: string } = $props();

  function compare(parent: HTMLElement): () => void {
    const extensions = [
      codeAppearance(file),
      phrases(locale.language),
      EditorState.readOnly.of(true),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label, 'tabindex': '0' }),
      unifiedMergeView({
        original,
        mergeControls: false,
        gutter: false,
        highlightChanges: false,
        collapseUnchanged: { margin: 3 },
      }),
    ];
    const view = new EditorView({ parent, doc: text, extensions });
    return () => view.destroy();
  }
</script>

<div class="code-view grow" {@attach compare}></div>
