import { InputError } from '../common/errors';
import { text, type Text } from '../common/text';
import type { ErrorCode, LabError } from './contract';

/** An InputError that the window tells apart by its code. */
export class Refusal extends InputError {
  constructor(
    readonly code: ErrorCode,
    reason: Text,
  ) {
    super(reason);
  }
}

function diskError(code: string, path: string | undefined): LabError | null {
  const [en, it] = path ? [path, path] : ["the lab's data", 'i dati del laboratorio'];
  if (/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL|SQLITE_IOERR_WRITE)$/.test(code)) {
    const full = text(
      `The disk is full, so ${en} could not be written. Free some space and try again.`,
      `Il disco è pieno: impossibile scrivere ${it}. Libera un po' di spazio e riprova.`,
    );
    return { code: 'disk-full', text: full };
  }
  if (/^(EACCES|EPERM|EROFS|SQLITE_READONLY.*|SQLITE_CANTOPEN)$/.test(code)) {
    const denied = text(
      `Permission denied for ${en}: it, or its folder, is read-only or not yours. Change that, or use another folder.`,
      `Permesso negato per ${it}: il file o la sua cartella è in sola lettura o non è tuo. Cambia i permessi o usa un'altra cartella.`,
    );
    return { code: 'read-only', text: denied };
  }
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    const gone = text(
      `Cannot find ${en}: it, or its folder, does not exist.`,
      `Impossibile trovare ${it}: il file o la sua cartella non esiste.`,
    );
    return { code: 'missing', text: gone };
  }
  if (code === 'EISDIR')
    return { code: 'input', text: text(`${en} is a folder, not a file.`, `${it} è una cartella, non un file.`) };
  if (!/^(E[A-Z]+|SQLITE_(BUSY|IOERR|CORRUPT).*)$/.test(code)) return null;
  return { code: 'input', text: text(`Cannot use ${en} (${code}).`, `Impossibile usare ${it} (${code}).`) };
}

/** Any exception, in words that a student can act on. */
export function describeError(error: unknown): LabError {
  if (error instanceof InputError) return { code: error instanceof Refusal ? error.code : 'input', text: error.text };
  const { code, path, message } = Object(error) as NodeJS.ErrnoException;
  const detail = message ?? String(error);
  return (
    diskError(String(code), path) ?? {
      code: 'internal',
      text: text(
        `CE Lab hit a bug of its own, not of yours: ${detail}`,
        `CE Lab ha incontrato un proprio errore, non tuo: ${detail}`,
      ),
    }
  );
}
