// The page handles the keys of its commands itself, as it must in a browser; the menu only shows them.
// None uses Ctrl+Alt, which is how Windows reports the AltGr that types [ ] { } # on an Italian keyboard.
import type { MenuItemConstructorOptions as Item } from 'electron';
import { text, type Language } from '../core/common/text';
import type { MenuCommand, Settings } from '../core/lab/contract';

export interface MenuActions {
  command(command: MenuCommand): void;
  update(settings: Partial<Settings>): void;
  showLicences(): void;
  showAbout(): void;
}

const ZOOMS = [0.5, 0.67, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3];
const separator: Item = { type: 'separator' };

function translator(language: Language): (en: string, it: string) => string {
  return (en, it) => text(en, it)[language];
}

export function clipboardItems(language: Language): Item[] {
  const say = translator(language);
  return [
    { role: 'cut', label: say('Cut', 'Taglia') },
    { role: 'copy', label: say('Copy', 'Copia') },
    { role: 'paste', label: say('Paste', 'Incolla') },
    { role: 'selectAll', label: say('Select All', 'Seleziona tutto') },
  ];
}

function viewItems(settings: Settings, language: Language, { update }: MenuActions): Item[] {
  const say = translator(language);
  const zoomTo = (id: string, label: string, accelerator: string, zoom = settings.zoom): Item => {
    return { id, label, accelerator, click: () => update({ zoom }) };
  };
  const choice = <Key extends 'theme' | 'language'>(key: Key, value: Settings[Key], label: string): Item => {
    return { id: `${key}-${value}`, label, type: 'radio', checked: settings[key] === value, click: () => update({ [key]: value }) };
  };
  const zoomIn = zoomTo('zoom-in', say('Zoom In', 'Ingrandisci'), 'CmdOrCtrl+=', ZOOMS.find((zoom) => zoom > settings.zoom));
  const system = say('As the System', 'Come il sistema');
  return [
    zoomIn,
    // An Italian keyboard has a key for + and none for =.
    { ...zoomIn, id: 'zoom-in-plus', accelerator: 'CmdOrCtrl+Plus', visible: false },
    zoomTo('zoom-out', say('Zoom Out', 'Riduci'), 'CmdOrCtrl+-', ZOOMS.findLast((zoom) => zoom < settings.zoom)),
    zoomTo('zoom-reset', say('Reset Zoom', 'Dimensione normale'), 'CmdOrCtrl+0', 1),
    separator,
    {
      label: say('Theme', 'Tema'),
      submenu: [
        choice('theme', 'system', system),
        choice('theme', 'light', say('Light', 'Chiaro')),
        choice('theme', 'dark', say('Dark', 'Scuro')),
      ],
    },
    {
      label: say('Language', 'Lingua'),
      submenu: [choice('language', 'system', system), choice('language', 'en', 'English'), choice('language', 'it', 'Italiano')],
    },
  ];
}

export function menuTemplate(settings: Settings, language: Language, actions: MenuActions, mac: boolean): Item[] {
  const say = translator(language);
  const command = (id: MenuCommand, en: string, it: string, accelerator?: string): Item => {
    return { id, label: say(en, it), accelerator, registerAccelerator: false, click: () => actions.command(id) };
  };
  const quit: Item = { role: 'quit', label: say('Quit', 'Esci'), accelerator: 'CmdOrCtrl+Q' };
  const about: Item = { id: 'about', label: say('About CE Lab', 'Informazioni su CE Lab'), click: actions.showAbout };
  // The stock application menu of macOS has Hide Others on Cmd+Alt, and English labels.
  const application: Item = { label: 'CE Lab', submenu: [about, separator, { role: 'hide', label: say('Hide', 'Nascondi') }, quit] };
  return [
    ...(mac ? [application] : []),
    {
      label: '&File',
      submenu: [
        command('home', 'Exercises', 'Esercizi'),
        command('open-folder', 'Open Folder…', 'Apri cartella…', 'CmdOrCtrl+O'),
        command('open-zip', 'Open Exam Zip…', 'Apri zip d’esame…'),
        command('open-session', 'Open Session…', 'Apri sessione…', 'CmdOrCtrl+Shift+O'),
        separator,
        command('save', 'Save', 'Salva', 'CmdOrCtrl+S'),
        command('save-session', 'Save Session As…', 'Salva sessione con nome…', 'CmdOrCtrl+Shift+S'),
        separator,
        command('import-solution', 'Import sol-es2.txt…', 'Importa sol-es2.txt…'),
        command('reset', 'Reset to the Skeleton', 'Ripristina lo scheletro'),
        ...(mac ? [] : [separator, quit]),
      ],
    },
    {
      label: say('&Edit', '&Modifica'),
      submenu: [
        command('undo', 'Undo', 'Annulla', 'CmdOrCtrl+Z'),
        command('redo', 'Redo', 'Ripeti', mac ? 'Cmd+Shift+Z' : 'Ctrl+Y'),
        separator,
        ...clipboardItems(language),
        separator,
        command('find', 'Find', 'Trova', 'CmdOrCtrl+F'),
        command('next-hole', 'Go to the Next Hole', 'Vai al prossimo spazio da completare', 'F4'),
      ],
    },
    {
      label: say('&View', '&Visualizza'),
      // F11 steps into, so full screen goes without its usual key.
      submenu: viewItems(settings, language, actions),
    },
    {
      label: say('&Run', '&Esegui'),
      submenu: [
        command('run', 'Run', 'Esegui', 'CmdOrCtrl+F5'),
        command('check', 'Check Everything', 'Verifica tutto', 'CmdOrCtrl+Shift+B'),
        command('pause', 'Pause', 'Pausa', 'F6'),
        command('stop', 'Stop', 'Ferma', 'Shift+F5'),
        separator,
        command('continue', 'Continue', 'Continua', 'F5'),
        command('step-over', 'Step Over', 'Riga successiva', 'F10'),
        command('step-into', 'Step Into', 'Entra', 'F11'),
        command('step-out', 'Step Out', 'Esci dalla funzione', 'Shift+F11'),
        command('next-event', 'Next Event', 'Evento successivo', 'Alt+PageDown'),
        separator,
        command('continue-back', 'Continue Backwards', 'Continua all’indietro', 'CmdOrCtrl+Shift+F5'),
        command('step-over-back', 'Step Back Over', 'Riga precedente', 'CmdOrCtrl+F10'),
        command('step-into-back', 'Step Back Into', 'Entra all’indietro', 'CmdOrCtrl+F11'),
        command('step-out-back', 'Step Back Out', 'Torna alla chiamata', 'CmdOrCtrl+Shift+F11'),
        command('previous-event', 'Previous Event', 'Evento precedente', 'Alt+PageUp'),
        separator,
        command('first-difference', 'Go to the First Difference', 'Vai alla prima differenza', 'F7'),
        command('toggle-breakpoint', 'Toggle Breakpoint', 'Attiva/disattiva breakpoint', 'F9'),
      ],
    },
    {
      label: say('&Help', '&Aiuto'),
      submenu: [
        command('shortcuts', 'Commands and Shortcuts', 'Comandi e scorciatoie', 'CmdOrCtrl+Shift+P'),
        { id: 'licences', label: say('Third-Party Licences', 'Licenze di terze parti'), click: actions.showLicences },
        ...(mac ? [] : [about]),
      ],
    },
  ];
}
