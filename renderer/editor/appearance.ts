import { cpp } from '@codemirror/lang-cpp';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Language } from '../../core/common/text';
import './editor.css';

/** AT&T assembly as it passes through the C preprocessor, which CodeMirror's own mode does not expect. */
const assembly = StreamLanguage.define<{ inComment: boolean; operands: boolean }>({
  startState: () => ({ inComment: false, operands: false }),
  languageData: { commentTokens: { line: '//' } },
  token(stream, state) {
    if (stream.sol()) state.operands = false;
    if (state.inComment || stream.match('/*')) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return 'comment';
    }
    if (stream.eatSpace()) return null;
    if (stream.match(/^#(include|define|undef|if|ifdef|ifndef|else|elif|endif)\b/)) return ((state.operands = true), 'meta');
    if (stream.match(/^(\/\/|#).*/)) return 'comment';
    if (stream.match(/^"(\\.|[^"])*"?/)) return 'string';
    if (stream.match(/^[\w.]+:/)) return 'labelName';
    if (stream.match(/^%\w+/)) return 'typeName';
    if (stream.match(/^\$?-?\d\w*/)) return 'number';
    const word = stream.match(/^[\w.]+/);
    if (!word) stream.next();
    if (!word || state.operands) return null;
    state.operands = true;
    return 'keyword';
  },
});

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.meta, tags.processingInstruction], color: 'var(--code-keyword)' },
  { tag: [tags.typeName, tags.namespace], color: 'var(--code-type)' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.labelName], color: 'var(--code-function)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--code-number)' },
  { tag: [tags.string, tags.character], color: 'var(--code-string)' },
  { tag: tags.comment, color: 'var(--code-comment)' },
]);

const ITALIAN = {
  'Find': 'Trova',
  'Replace': 'Sostituisci',
  'next': 'successivo',
  'previous': 'precedente',
  'all': 'tutti',
  'match case': 'maiuscole',
  'regexp': 'regexp',
  'by word': 'parola intera',
  'replace': 'sostituisci',
  'replace all': 'sostituisci tutto',
  'close': 'chiudi',
  'current match': 'corrispondenza attuale',
  'on line': 'alla riga',
  'replaced $ matches': '$ corrispondenze sostituite',
  'replaced match on line $': 'corrispondenza sostituita alla riga $',
  'Go to line': 'Vai alla riga',
  'go': 'vai',
  'Completions': 'Completamenti',
  'Control character': 'Carattere di controllo',
  'Selection deleted': 'Selezione eliminata',
  '$ unchanged lines': '$ righe uguali',
};

export function phrases(language: Language): Extension {
  return EditorState.phrases.of(language === 'it' ? ITALIAN : {});
}

/** What the editor and the comparisons share. */
export function codeAppearance(file: string): Extension {
  return [/\.s$/i.test(file) ? assembly : cpp(), syntaxHighlighting(colours), lineNumbers(), EditorState.tabSize.of(4)];
}
