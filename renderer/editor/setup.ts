import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab, redo } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import type { Diagnostic as Underline } from '@codemirror/lint';
import { gotoLine, highlightSelectionMatches, search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import * as view from '@codemirror/view';
import type { Diagnostic } from '../../core/common/results';
import { clamp } from '../common/format';
import { say } from '../common/language.svelte';
import { codeAppearance } from './appearance';

/** Italian keyboards type brackets and `#` with AltGr, which Windows reports as Ctrl+Alt. */
function sparesAltGr({ key = '' }: view.KeyBinding): boolean {
  return !(/Alt-/.test(key) && /(Mod|Ctrl)-/.test(key));
}

export const KEYS: view.KeyBinding[] = [
  { key: 'Tab', run: acceptCompletion },
  { key: 'Ctrl-g', run: gotoLine, preventDefault: true },
  { key: 'Mod-Shift-z', run: redo, preventDefault: true },
  indentWithTab,
  ...[...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap].filter(sparesAltGr),
];

export function editing(file: string, text: string, readOnly: boolean): Extension {
  return [
    codeAppearance(file),
    EditorState.readOnly.of(readOnly),
    EditorState.allowMultipleSelections.of(true),
    view.EditorView.contentAttributes.of({ 'aria-label': file, 'tabindex': '0' }),
    indentUnit.of(/^\t/m.test(text) ? '\t' : '    '),
    history(),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    search({ top: true }),
    highlightSelectionMatches(),
    view.drawSelection(),
    view.highlightActiveLine(),
    view.highlightActiveLineGutter(),
    view.highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
    view.keymap.of(KEYS),
  ];
}

export function underlines(state: EditorState, diagnostics: Diagnostic[]): Underline[] {
  return diagnostics.map(({ line, column, severity, message, advice }) => {
    const { from, to } = state.doc.line(clamp(line, 1, state.doc.lines));
    const start = clamp(from + column - 1, from, Math.max(from, to - 1));
    return {
      from: start,
      to: Math.max(state.wordAt(start)?.to ?? 0, Math.min(start + 1, to)),
      severity: severity === 'note' ? 'info' : severity,
      message: advice ? `${message}\n${say(advice)}` : message,
    };
  });
}
