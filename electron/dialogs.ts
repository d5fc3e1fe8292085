import path from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import { text, type Language, type Text } from '../core/common/text';
import type { PickRequest } from '../core/lab/contract';
import { version } from '../package.json';

const sessions = { name: text('CE Lab sessions', 'Sessioni di CE Lab'), extensions: ['celab'] };
const pickers: Record<PickRequest['kind'], { title: Text; filter?: { name: Text; extensions: string[] } }> = {
  'folder': { title: text('Open a folder', 'Apri una cartella') },
  'zip': { title: text('Open an exam zip', 'Apri lo zip di un esame'), filter: { name: text('Zip', 'Zip'), extensions: ['zip'] } },
  'session': { title: text('Open a session', 'Apri una sessione'), filter: sessions },
  'save-session': { title: text('Save the session', 'Salva la sessione'), filter: sessions },
  'solution': {
    title: text('Import a solution', 'Importa una soluzione'),
    filter: { name: text('Text files', 'File di testo'), extensions: ['txt'] },
  },
};

export function isPickRequest(value: unknown): value is PickRequest {
  const { kind, name } = Object(value) as Record<string, unknown>;
  return typeof kind === 'string' && Object.hasOwn(pickers, kind) && (name === undefined || typeof name === 'string');
}

/** The native dialogs of one window. */
export class Dialogs {
  private lastFolder = app.getPath('documents');

  constructor(
    private readonly window: BrowserWindow,
    private readonly language: () => Language,
  ) {}

  async pick({ kind, name = '' }: PickRequest): Promise<string | null> {
    const { title, filter } = pickers[kind];
    const language = this.language();
    const everything = { name: text('All files', 'Tutti i file')[language], extensions: ['*'] };
    const filters: FileFilter[] = filter ? [{ ...filter, name: filter.name[language] }, everything] : [];
    const options = { title: title[language], filters, defaultPath: path.join(this.lastFolder, path.basename(name)) };
    let chosen: string | undefined;
    if (kind === 'save-session') {
      const answer = await dialog.showSaveDialog(this.window, { ...options, properties: ['showOverwriteConfirmation'] });
      chosen = answer.canceled ? undefined : answer.filePath;
    } else {
      const properties = [kind === 'folder' ? ('openDirectory' as const) : ('openFile' as const)];
      [chosen] = (await dialog.showOpenDialog(this.window, { ...options, properties })).filePaths;
    }
    if (chosen) this.lastFolder = path.dirname(chosen);
    return chosen || null;
  }

  async confirmUnsavedClose(): Promise<boolean> {
    const language = this.language();
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'warning',
      message: text('Your latest edits may not be saved.', 'Le ultime modifiche potrebbero non essere salvate.')[language],
      buttons: [text('Keep Open', 'Resta aperto')[language], text('Close Anyway', 'Chiudi comunque')[language]],
      defaultId: 0,
      cancelId: 0,
    });
    return response === 1;
  }

  /** Answers whether to load the page again. */
  async reportCrash(reason: string): Promise<boolean> {
    const language = this.language();
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'error',
      message: text(`The window stopped unexpectedly (${reason}).`, `La finestra si è fermata in modo imprevisto (${reason}).`)[language],
      detail: text('Everything shown as saved is on the disk.', 'Tutto ciò che risultava salvato è sul disco.')[language],
      buttons: [text('Reopen', 'Riapri')[language], text('Quit', 'Esci')[language]],
      defaultId: 0,
      cancelId: 1,
    });
    return response === 0;
  }

  async about(): Promise<void> {
    const purpose = text(
      'An offline workbench for the driver exercises of Calcolatori Elettronici. MIT licence.',
      'Un banco di prova offline per gli esercizi sui driver di Calcolatori Elettronici. Licenza MIT.',
    );
    const detail = `${purpose[this.language()]}\n\nElectron ${process.versions.electron}`;
    await dialog.showMessageBox(this.window, { type: 'info', title: app.name, message: `${app.name} ${version}`, detail });
  }
}
