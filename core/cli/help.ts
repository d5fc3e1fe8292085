import { text, type Text } from '../common/text';
import { COMMANDS, COMMON_OPTIONS, type OptionSpec } from './commands';
import { styled, type Output } from './terminal';

function printTable(out: Output, heading: Text, rows: [string, Text][]): void {
  out.line('\n', styled('bold', heading));
  const width = Math.max(...rows.map(([name]) => name.length));
  for (const [name, help] of rows) out.line(`  ${name.padEnd(width)}  `, help);
}

function printOptions(out: Output, options: Record<string, OptionSpec>): void {
  const rows = Object.entries(options).map(([name, { value, help }]): [string, Text] => [`--${name} ${value ?? ''}`, help]);
  printTable(out, text('Options', 'Opzioni'), rows);
}

/** The help of one command, or of them all if `name` is none. */
export function printHelp(out: Output, name = ''): void {
  if (Object.hasOwn(COMMANDS, name)) {
    const { operands, summary, options } = COMMANDS[name];
    out.line(text('Usage: ', 'Uso: '), ['celab', name, ...operands].join(' '), text(' [options]', ' [opzioni]'));
    out.line(summary, '.');
    printOptions(out, { ...options, ...COMMON_OPTIONS });
  } else {
    out.line(text('Usage: celab COMMAND [options]', 'Uso: celab COMANDO [opzioni]'));
    out.line(
      text('Practise the driver exercises of Calcolatori Elettronici.', 'Per esercitarsi sui driver di Calcolatori Elettronici.'),
    );
    const rows = Object.entries(COMMANDS).map(([command, spec]): [string, Text] => [
      [command, ...spec.operands].join(' '),
      spec.summary,
    ]);
    printTable(out, text('Commands', 'Comandi'), rows);
    printOptions(out, COMMON_OPTIONS);
    out.line(
      '\n',
      text('"celab COMMAND --help" shows the options of a command.', '"celab COMANDO --help" mostra le opzioni di un comando.'),
    );
  }
  out.line(
    '\n',
    text(
      'Exit status: 0 pass, 1 fail, 2 does not build or load, 3 bad usage or unreadable input.',
      'Stato di uscita: 0 superato, 1 non superato, 2 non compila o non si carica, 3 uso errato o dati illeggibili.',
    ),
  );
}
