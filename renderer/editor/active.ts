import { redo, undo } from '@codemirror/commands';
import { openSearchPanel } from '@codemirror/search';
import type { EditorView } from '@codemirror/view';

/** Lets menus and shortcuts act on the code editor. */
class ActiveEditor {
  view: EditorView | null = null;

  line(): number {
    const state = this.view?.state;
    return state ? state.doc.lineAt(state.selection.main.head).number : 1;
  }

  find(): void {
    if (this.view) openSearchPanel(this.view);
  }

  history(action: 'undo' | 'redo'): void {
    if (document.activeElement instanceof HTMLInputElement) document.execCommand(action);
    else if (this.view) ({ undo, redo })[action](this.view);
  }
}

export const activeEditor = new ActiveEditor();
