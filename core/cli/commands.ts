import { text, type Text } from '../common/text';
import type { Arguments } from './arguments';
import type { Terminal } from './terminal';

export interface OptionSpec {
  /** The placeholder of its value; a switch has none. */
  value?: string;
  help: Text;
}

export type Action = (args: Arguments, terminal: Terminal) => Promise<number>;

export interface Command {
  /** A last one that ends in `...` takes one or more. */
  operands: string[];
  summary: Text;
  options: Record<string, OptionSpec>;
  /** Each command loads only the code that it needs. */
  load(): Promise<Action>;
}

const json = { help: text('Print JSON', 'Stampa in JSON') };

export const COMMON_OPTIONS: Record<string, OptionSpec> = {
  lang: { value: 'en|it', help: text("Language (default: the system's)", 'Lingua (predefinita: quella del sistema)') },
  help: { help: text('Show this help', 'Mostra questo aiuto') },
  version: { help: text('Show the version', 'Mostra la versione') },
};

export const COMMANDS: Record<string, Command> = {
  list: {
    operands: [],
    summary: text('List the exercises', 'Elenca gli esercizi'),
    options: { json },
    load: async () => (await import('./workspace-commands')).list,
  },
  show: {
    operands: ['ID'],
    summary: text("Print an exercise's statement and datasheet", 'Stampa il testo di un esercizio e la scheda tecnica'),
    options: {},
    load: async () => (await import('./workspace-commands')).show,
  },
  new: {
    operands: ['ID', 'DIR'],
    summary: text('Make a workspace, never over existing work', 'Crea una cartella di lavoro, mai sopra lavoro esistente'),
    options: {
      solution: { value: 'FILE', help: text('Fill the holes from a sol-es2.txt', 'Riempie i blocchi da un sol-es2.txt') },
      reference: {
        help: text('Fill the holes with the reference solution', 'Riempie i blocchi con la soluzione di riferimento'),
      },
    },
    load: async () => (await import('./workspace-commands')).create,
  },
  check: {
    operands: ['DIR...'],
    summary: text(
      'Build and judge workspaces, exam folders or zips',
      "Compila e giudica cartelle di lavoro, cartelle d'esame o zip",
    ),
    options: {
      json,
      scenario: { value: 'NAME', help: text('Only this scenario', 'Solo questo scenario') },
      schedules: { value: 'N', help: text('How many schedules to search', 'Quante schedulazioni esplorare') },
      seed: { value: 'N', help: text('Seed of the sampled schedules', 'Seme delle schedulazioni campionate') },
      save: {
        value: 'FILE',
        help: text('Save the run of the first finding as a session', "Salva come sessione l'esecuzione del primo rilievo"),
      },
      csv: {
        value: 'FILE',
        help: text('Write a CSV report (- for standard output)', 'Scrive un rapporto CSV (- per lo standard output)'),
      },
      junit: {
        value: 'FILE',
        help: text('Write a JUnit report (- for standard output)', 'Scrive un rapporto JUnit (- per lo standard output)'),
      },
      jobs: {
        value: 'N',
        help: text(
          'Folders to check at once (default: one per core)',
          'Cartelle da verificare insieme (predefinito: una per core)',
        ),
      },
    },
    load: async () => (await import('./check-command')).checkCommand,
  },
  run: {
    operands: ['DIR'],
    summary: text(
      'Run once, printing the console and the kernel log',
      'Esegue una volta, stampando la console e il log del nucleo',
    ),
    options: {
      scenario: { value: 'NAME', help: text('The scenario (default: exam)', 'Lo scenario (predefinito: exam)') },
      schedule: { value: 'TOKEN', help: text('Replay the schedule of a finding', 'Ripete la schedulazione di un rilievo') },
      save: { value: 'FILE', help: text('Save the run as a session', "Salva l'esecuzione come sessione") },
    },
    load: async () => (await import('./run-command')).runCommand,
  },
  replay: {
    operands: ['FILE'],
    summary: text('Summarise a saved session', 'Riassume una sessione salvata'),
    options: {
      json,
      events: { help: text('Print the events as JSON lines', 'Stampa gli eventi come righe JSON') },
      verify: {
        help: text('Execute it again and compare with the stored events', 'La riesegue e la confronta con gli eventi salvati'),
      },
    },
    load: async () => (await import('./replay-command')).replayCommand,
  },
  export: {
    operands: ['DIR'],
    summary: text('Print the holes in sol-es2.txt format', 'Stampa i blocchi nel formato sol-es2.txt'),
    options: {},
    load: async () => (await import('./workspace-commands')).exportSolution,
  },
  serve: {
    operands: [],
    summary: text('Serve the workbench to a browser on this computer', 'Offre il laboratorio a un browser su questo computer'),
    options: {
      port: { value: 'N', help: text('The port (default: any free one)', 'La porta (predefinita: una libera)') },
      open: { help: text('Open the browser', 'Apre il browser') },
    },
    load: async () => (await import('./serve-command')).serveCommand,
  },
};
