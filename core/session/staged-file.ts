import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';

const STAGED_NAME = /^\..*\.[0-9a-f]{8}\.celab-tmp$/;
const ABANDONED_AFTER_MS = 24 * 3600_000;
const RENAME_ATTEMPTS = 10;

function flush(path: string, flags: string): void {
  const descriptor = fs.openSync(path, flags);
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** On Windows a virus scanner or an indexer can hold either file for a moment. */
function rename(from: string, to: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (process.platform !== 'win32' || attempt === RENAME_ATTEMPTS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}

/** A file built beside its destination and then renamed over it, so that a crash leaves the old one or the new one. */
export class StagedFile {
  readonly path: string;
  /** A link is written through, not replaced. */
  private readonly target: string;

  constructor(private readonly destination: string) {
    this.target = fs.existsSync(destination) ? fs.realpathSync(destination) : destination;
    const name = `.${basename(destination).slice(0, 64)}.${randomBytes(4).toString('hex')}.celab-tmp`;
    this.path = join(dirname(this.target), name);
    this.guard(() => fs.writeFileSync(this.path, '', { flag: 'wx' }));
  }

  /** If the work fails, removes the staged file and makes the error name the destination. */
  guard<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      this.discard();
      throw error instanceof Error ? Object.assign(error, { path: this.destination }) : error;
    }
  }

  /** `stillWanted` is asked at the last moment; if it says no, the destination is left alone. */
  commit(stillWanted: () => boolean = () => true): boolean {
    return this.guard(() => {
      flush(this.path, 'r+');
      const old = fs.statSync(this.target, { throwIfNoEntry: false });
      if (old) {
        // Renaming needs only the folder's permission, and would get round a file that is read-only on purpose.
        fs.accessSync(this.target, fs.constants.W_OK);
        if (old.mode !== fs.statSync(this.path).mode) fs.chmodSync(this.path, old.mode);
      }
      if (!stillWanted()) {
        this.discard();
        return false;
      }
      rename(this.path, this.target);
      this.flushFolder();
      return true;
    });
  }

  discard(): void {
    try {
      fs.unlinkSync(this.path);
    } catch {
      // It was never made, or its folder is gone.
    }
  }

  private flushFolder(): void {
    try {
      flush(dirname(this.target), 'r');
    } catch {
      // Windows and some network drives cannot flush a folder.
    }
  }
}

export function writeAtomically(path: string, content: string | Uint8Array, stillWanted?: () => boolean): boolean {
  const staged = new StagedFile(path);
  staged.guard(() => fs.writeFileSync(staged.path, content));
  return staged.commit(stillWanted);
}

/** Removes what a killed process left staged. It spares recent files, which another instance may be writing. */
export function sweepStagedFiles(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder).filter((entry) => STAGED_NAME.test(entry))) {
      const path = join(folder, name);
      if (Date.now() - fs.statSync(path).mtimeMs > ABANDONED_AFTER_MS) fs.unlinkSync(path);
    }
  } catch {
    // Tidying must not get in the way of opening a read-only folder.
  }
}
