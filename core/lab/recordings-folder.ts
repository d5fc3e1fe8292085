import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { sweepStagedFiles } from '../session/staged-file';

export const RECORDINGS_KEPT = 200;
const BYTES_KEPT = 1024 ** 3;
const OWN_NAME = /^\d{8}-\d{9}-[0-9a-f]{6}\.celab$/;

/** Where the lab records every run. Only files that it named itself are ever pruned. */
export class RecordingsFolder {
  private path: string;
  private temporary = false;

  constructor(dataFolder: string) {
    this.path = resolve(dataFolder, 'recordings');
  }

  /** Names sort by age. */
  newPath(): string {
    this.prepare();
    const stamp = new Date()
      .toISOString()
      .replace(/[-:.Z]/g, '')
      .replace('T', '-');
    return join(this.path, `${stamp}-${randomBytes(3).toString('hex')}.celab`);
  }

  owns(path: string): boolean {
    return dirname(path) === this.path && OWN_NAME.test(basename(path));
  }

  prune(inUse: (path: string) => boolean): void {
    sweepStagedFiles(this.path);
    const newestFirst = fs
      .readdirSync(this.path)
      .filter((name) => OWN_NAME.test(name))
      .sort()
      .reverse();
    let bytes = 0;
    for (const [position, name] of newestFirst.entries()) {
      const path = join(this.path, name);
      bytes += fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0;
      if ((position >= RECORDINGS_KEPT || bytes > BYTES_KEPT) && !inUse(path)) fs.rmSync(path, { force: true });
    }
  }

  close(): void {
    if (this.temporary) fs.rmSync(this.path, { recursive: true, force: true });
  }

  /** Where the data folder cannot be written, runs are kept only until the lab closes. */
  private prepare(): void {
    try {
      fs.mkdirSync(this.path, { recursive: true });
      fs.accessSync(this.path, fs.constants.W_OK);
    } catch {
      this.path = fs.mkdtempSync(join(tmpdir(), 'celab-recordings-'));
      this.temporary = true;
    }
  }
}
