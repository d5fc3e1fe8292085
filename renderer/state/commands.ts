import type { Direction, Motion } from '../../core/debug/views';
import type { MenuCommand } from '../../core/lab/contract';
import { t } from '../common/language.svelte';
import { activeEditor } from '../editor/active';
import { app } from './app.svelte';
import type { Desk } from './desk.svelte';
import { dialogs } from './dialogs.svelte';
import { job } from './job.svelte';
import { chordOf } from './keys';
import * as practice from './practice';
import type { Replay } from './replay.svelte';
import * as runs from './runs';

type Action = () => unknown;

export interface Command {
  label: () => string;
  keys?: string;
  /** What it would do now; null while it is unavailable. */
  action: () => Action | null;
}

function command(en: string, it: string, keys: string | undefined, action: Command['action']): Command {
  return { label: () => t(en, it), keys, action };
}

function onDesk(act: (desk: Desk) => unknown, when: (desk: Desk) => unknown = () => true): Command['action'] {
  return () => {
    const { desk } = app;
    return desk && when(desk) ? () => act(desk) : null;
  };
}

function onReplay(
  act: (replay: Replay, desk: Desk) => unknown,
  when: (replay: Replay) => unknown = () => true,
): Command['action'] {
  return () => {
    const { desk } = app;
    const replay = desk?.replay;
    return desk && replay && when(replay) ? () => act(replay, desk) : null;
  };
}

const editing = (desk: Desk): boolean => desk.workspace !== null;
const practising = (desk: Desk): boolean => editing(desk) && !desk.mock;
const idle = (): boolean => job.kind === null;

/** Moves queue up, so that a key pressed three times goes three steps however slow the machine is. */
let moves: Promise<unknown> = Promise.resolve();
function inTurn(move: () => Promise<unknown>): Promise<unknown> {
  return (moves = moves.then(move, move));
}

function moving(motion: Motion, direction: Direction): Command['action'] {
  return onReplay(
    (replay, desk) => {
      desk.inspect(desk.detail === 'findings' ? 'variables' : desk.detail);
      return inTurn(() => replay.move(motion, direction, desk.breakpoints));
    },
    () => job.kind !== 'check' && (job.kind !== 'run' || job.paused),
  );
}

function byEvent(direction: Direction): Command['action'] {
  return onReplay((replay) => {
    replay.pause();
    return inTurn(() => replay.stepEvent(direction));
  });
}

const start = onDesk(
  (desk) => (desk.mock ? practice.testMock(desk) : runs.run(desk)),
  (desk) => editing(desk) && idle(),
);
const pauseJob = onDesk(runs.togglePause, (desk) => (job.kind === 'run' || job.kind === 'check') && !desk.mock);

/** F5, as in VS Code: go on to the next breakpoint, or start again when there is nothing to go on with. */
function continueOrStart(): Action | null {
  const { desk } = app;
  if (job.paused) return pauseJob();
  const midway = desk?.replay && !desk.replay.atEnd && !desk.stale && desk.replay.summary.scenario.name === desk.scenario;
  return desk && (!editing(desk) || (midway && desk.breakpoints.length > 0)) ? moving('continue', 'forward')() : start();
}

function focusOn(selector: string): Command['action'] {
  return onDesk(() => document.querySelector<HTMLElement>(selector)?.focus());
}

export const commands = {
  'run': command('Run', 'Esegui', 'Ctrl+F5', start),
  'check': command(
    'Check everything',
    'Verifica tutto',
    'Ctrl+Shift+B',
    onDesk(runs.check, (desk) => practising(desk) && idle()),
  ),
  'continue': command('Run or continue', 'Esegui o continua', 'F5', continueOrStart),
  'pause': command(
    'Pause or play',
    'Pausa o riproduci',
    'F6',
    () => pauseJob() ?? onReplay((replay) => (replay.playing ? replay.pause() : replay.play()))(),
  ),
  'stop': command('Stop', 'Ferma', 'Shift+F5', () =>
    job.kind
      ? () => job.stop()
      : onReplay(
          (replay) => replay.pause(),
          (replay) => replay.playing,
        )(),
  ),
  'card-acts': command(
    'Let the card go on',
    'Fai avanzare la scheda',
    undefined,
    onReplay(
      (replay, desk) => runs.cardActs(desk, replay),
      (replay) => replay.manual && idle(),
    ),
  ),

  'next-breakpoint': command(
    'Continue to a breakpoint',
    'Continua fino a un breakpoint',
    undefined,
    moving('continue', 'forward'),
  ),
  'step-over': command('Step over', 'Riga successiva', 'F10', moving('over', 'forward')),
  'step-into': command('Step into', 'Entra nella funzione', 'F11', moving('into', 'forward')),
  'step-out': command('Step out', 'Esci dalla funzione', 'Shift+F11', moving('out', 'forward')),
  'step-instruction': command('Next instruction', 'Istruzione successiva', undefined, moving('instruction', 'forward')),
  'continue-back': command('Back to a breakpoint', 'Torna a un breakpoint', 'Ctrl+Shift+F5', moving('continue', 'back')),
  'step-over-back': command('Step back', 'Riga precedente', 'Ctrl+F10', moving('over', 'back')),
  'step-into-back': command('Step back into', "Entra all'indietro", 'Ctrl+F11', moving('into', 'back')),
  'step-out-back': command('Back to the caller', 'Torna al chiamante', 'Ctrl+Shift+F11', moving('out', 'back')),
  'step-instruction-back': command('Previous instruction', 'Istruzione precedente', undefined, moving('instruction', 'back')),
  'next-event': command('Next event', 'Evento successivo', 'Alt+PageDown', byEvent('forward')),
  'previous-event': command('Previous event', 'Evento precedente', 'Alt+PageUp', byEvent('back')),
  'first-difference': command(
    'Go to first difference',
    'Vai alla prima differenza',
    'F7',
    onReplay(
      (replay, desk) => {
        replay.pause();
        replay.cell = null;
        replay.goToEvent(replay.summary.firstDifference ?? 0);
        desk.inspect('cells');
      },
      (replay) => replay.summary.firstDifference !== null,
    ),
  ),
  'next-finding': command(
    'Next finding',
    'Problema successivo',
    'F8',
    onDesk(
      (desk) => runs.openFinding(desk, (desk.opened + 1) % desk.findings.length),
      (desk) => desk.findings.length,
    ),
  ),
  'toggle-breakpoint': command(
    'Toggle breakpoint',
    'Attiva o togli il breakpoint',
    'F9',
    onDesk(
      (desk) => desk.shown.toggleBreakpoint(activeEditor.line()),
      (desk) => !desk.mock,
    ),
  ),

  'next-hole': command(
    'Next part to write',
    'Prossima parte da scrivere',
    'F4',
    onDesk((desk) => practice.nextHole(desk, activeEditor.line())),
  ),
  'find': command(
    'Find and replace',
    'Trova e sostituisci',
    'Ctrl+F',
    onDesk(() => activeEditor.find()),
  ),
  'undo': command('Undo', 'Annulla', undefined, () => () => activeEditor.history('undo')),
  'redo': command('Redo', 'Ripeti', undefined, () => () => activeEditor.history('redo')),
  'save': command(
    'Save',
    'Salva',
    'Ctrl+S',
    onDesk((desk) => desk.save(), editing),
  ),
  'reset': command('Reset to the skeleton', 'Ripristina lo scheletro', undefined, onDesk(practice.resetToSkeleton, editing)),
  'import-solution': command(
    'Import sol-es2.txt…',
    'Importa sol-es2.txt…',
    undefined,
    onDesk(practice.importSolution, practising),
  ),
  'export-solution': command(
    'Show as sol-es2.txt…',
    'Mostra come sol-es2.txt…',
    undefined,
    onDesk(practice.exportSolution, editing),
  ),
  'own-program': command(
    'Write your own user program',
    'Scrivi un tuo programma utente',
    undefined,
    onDesk(
      practice.addOwnProgram,
      (desk) => practising(desk) && !desk.workspace?.official && !(practice.OWN_PROGRAM in desk.onScreen),
    ),
  ),

  'mock': command(
    'Mock exam…',
    "Simulazione d'esame…",
    undefined,
    onDesk(() => (dialogs.open = { kind: 'mock' }), practising),
  ),
  'hand-in': command(
    'Hand in',
    'Consegna',
    undefined,
    onDesk(practice.askToHandIn, (desk) => desk.mock && job.kind !== 'check'),
  ),
  'withdraw': command(
    'Withdraw from the mock exam',
    'Ritirati dalla simulazione',
    undefined,
    onDesk(practice.abandonMock, (desk) => desk.mock),
  ),

  'home': command(
    'All exercises',
    'Tutti gli esercizi',
    undefined,
    onDesk(() => app.goHome()),
  ),
  'open-folder': command('Open folder…', 'Apri cartella…', 'Ctrl+O', () => () => app.pickAndOpen('folder')),
  'open-zip': command('Open exam zip…', "Apri zip d'esame…", undefined, () => () => app.pickAndOpen('zip')),
  'open-session': command('Open session…', 'Apri sessione…', 'Ctrl+Shift+O', () => () => app.pickAndOpen('session')),
  'save-session': command('Save session…', 'Salva sessione…', 'Ctrl+Shift+S', onReplay(runs.saveSession)),
  'focus-editor': command('Go to the editor', "Vai all'editor", 'Ctrl+1', focusOn('#code .cm-content')),
  'focus-side': command('Go to the side panel', 'Vai al pannello laterale', 'Ctrl+2', focusOn('#side [aria-selected=true]')),
  'focus-timeline': command('Go to the timeline', 'Vai alla linea del tempo', 'Ctrl+3', focusOn('#dock [role=slider]')),
  'shortcuts': command(
    'Commands and shortcuts',
    'Comandi e scorciatoie',
    'Ctrl+Shift+P',
    () => () => (dialogs.open = { kind: 'palette' }),
  ),
} satisfies Record<MenuCommand, Command> & Record<string, Command>;

export type CommandId = keyof typeof commands;

export function execute(id: CommandId): void {
  // Behind a dialog only its own text fields can be acted on.
  if (!dialogs.open || id === 'undo' || id === 'redo') void commands[id].action()?.();
}

export function menuItem(id: CommandId): { label: string; keys?: string; disabled: boolean; run: () => void } {
  const { label, keys, action } = commands[id];
  return { label: label(), keys, disabled: action() === null, run: () => execute(id) };
}

export function onShortcut(event: KeyboardEvent): void {
  const chord = event.key === 'F1' ? commands.shortcuts.keys : chordOf(event);
  const id = (Object.keys(commands) as CommandId[]).find((candidate) => commands[candidate].keys === chord);
  if (!id) return;
  event.preventDefault();
  event.stopPropagation();
  execute(id);
}
