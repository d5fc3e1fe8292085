import { autocompletion, completeAnyWord, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import type { ExerciseView } from '../../core/lab/contract';
import { say } from '../common/language.svelte';

type HelpEntry = ExerciseView['help'][number];

function element(tag: string, ...children: (string | Node)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function card(entries: HelpEntry[]): HTMLElement {
  const parts = entries.flatMap(({ signature, doc }) => [
    element('code', signature),
    element(
      'p',
      ...say(doc)
        .split('`')
        .map((part, index) => (index % 2 ? element('code', part) : part)),
    ),
  ]);
  return Object.assign(element('div', ...parts), { className: 'help' });
}

/** Completion and hover help for the names that the exercise documents; other words of the file complete too. */
export function helpFor(help: HelpEntry[]): Extension {
  const names = [...new Set(help.map((entry) => entry.name))];
  const documented = names.map((label) => ({ label, boost: 1, info: () => card(help.filter(({ name }) => name === label)) }));

  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    const word = context.matchBefore(/[A-Za-z_]\w*/);
    const inProse = /comment|string/i.test(syntaxTree(context.state).resolveInner(context.pos, -1).name);
    if (!context.explicit && (!word || word.text.length < 2 || inProse)) return null;
    const words = (await completeAnyWord(context))?.options.filter(({ label }) => !names.includes(label)) ?? [];
    return { from: word?.from ?? context.pos, options: [...documented, ...words], validFor: /^\w*$/ };
  }

  return [
    autocompletion({ override: [complete], icons: false }),
    hoverTooltip(({ state }, position) => {
      const range = state.wordAt(position);
      const word = range && state.sliceDoc(range.from, range.to);
      const entries = help.filter(({ name }) => name.split(/\.|::/).at(-1) === word);
      return range && entries.length > 0
        ? { pos: range.from, end: range.to, above: true, create: () => ({ dom: card(entries) }) }
        : null;
    }),
  ];
}
