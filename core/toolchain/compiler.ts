import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../common/errors';
import { text } from '../common/text';

/** The `zig` program, which holds clang and lld. */
export interface Compiler {
  path: string;
  /** Changes when the program is replaced. */
  identity: string;
}

let bundledPath: string | null = null;

export function findCompiler(): Compiler {
  const path = process.env.CELAB_ZIG ? resolve(process.env.CELAB_ZIG) : (bundledPath ??= findBundled());
  try {
    const { size, mtimeMs } = statSync(path);
    return { path, identity: `${size}:${mtimeMs}` };
  } catch (error) {
    throw brokenCompiler(path, (error as NodeJS.ErrnoException).code ?? String(error));
  }
}

export function brokenCompiler(path: string, detail: string): InputError {
  return new InputError(text(
    `The compiler at ${path} is missing or does not work (${detail}). Reinstall CE Lab and check that an antivirus has not `
      + 'removed it, or set CELAB_ZIG to the path of a zig 0.16 program.',
    `Il compilatore in ${path} manca o non funziona (${detail}). Reinstalla CE Lab e controlla che un antivirus non lo abbia `
      + 'rimosso, oppure imposta CELAB_ZIG al percorso di un programma zig 0.16.',
  ));
}

function findBundled(): string {
  const name = `@zigc/${process.platform}-${process.arch}`;
  try {
    const manifest = createRequire(import.meta.url).resolve(`${name}/package.json`);
    return join(dirname(manifest), 'bin', process.platform === 'win32' ? 'zig.exe' : 'zig');
  } catch {
    throw new InputError(text(
      `The compiler (package ${name}) is not installed. Reinstall CE Lab without omitting optional dependencies, `
        + 'or set CELAB_ZIG to the path of a zig 0.16 program.',
      `Il compilatore (pacchetto ${name}) non è installato. Reinstalla CE Lab senza omettere le dipendenze opzionali, `
        + 'oppure imposta CELAB_ZIG al percorso di un programma zig 0.16.',
    ));
  }
}
