import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import { LabClient } from '../lab/client';
import { labOptions } from '../lab/places';
import type { Action } from './commands';
import { EXIT } from './exit';
import { LabServer } from './server';
import type { Output } from './terminal';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

function openBrowser(address: string, err: Output): void {
  spawn(OPENERS[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () =>
      err.line(text('No browser could be started: open the address yourself.', "Nessun browser è partito: apri tu l'indirizzo.")),
    )
    .unref();
}

function interrupted(): Promise<unknown> {
  return new Promise((resolve) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)));
}

export const serveCommand: Action = async (args, { out, err }) => {
  const port = args.integer('port', 0, 65_535) ?? 0;
  const lab = new LabClient(join(import.meta.dirname, 'worker.cjs'), labOptions({ locale: args.value('lang') }));
  const server = new LabServer(lab, join(import.meta.dirname, 'renderer'));
  try {
    const address = await server.listen(port).catch(({ code }: NodeJS.ErrnoException) => {
      throw new InputError(
        text(
          `Port ${port} cannot be used (${code}). Choose another, or leave out --port.`,
          `La porta ${port} non si può usare (${code}). Scegline un'altra, oppure ometti --port.`,
        ),
      );
    });
    const ended = interrupted();
    out.line(address);
    err.line(
      text(
        'Open this address in a browser on this computer. Ctrl+C ends.',
        'Apri questo indirizzo in un browser su questo computer. Ctrl+C termina.',
      ),
    );
    if (args.has('open')) openBrowser(address, err);
    await ended;
    return EXIT.pass;
  } finally {
    await lab.close();
    server.close();
  }
};
