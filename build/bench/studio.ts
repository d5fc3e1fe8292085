import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { celab, isolatedEnvironment } from '../../e2e/support/hosts.ts';

export const EXERCISE = '2018-06-13';

/** A temporary home, with an empty build cache, in which the bench works. */
export class Studio {
  readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ce-lab-bench-')));
  readonly env = { ...isolatedEnvironment(this.folder), CELAB_CACHE_DIR: path.join(this.folder, 'cache') };
  private edits = 0;

  /** Throws unless the exit status is 0, so a check that is timed has also passed. */
  node(args: string[]): string {
    return execFileSync(process.execPath, args, { cwd: this.folder, env: this.env, encoding: 'utf8', stdio: 'pipe' });
  }

  celab(...args: string[]): string {
    return this.node([celab, ...args]);
  }

  /** A new workspace holding the reference solution. */
  workspace(name: string): string {
    const folder = path.join(this.folder, name);
    this.celab('new', EXERCISE, folder, '--reference');
    return folder;
  }

  /** A line of C++ that no cache has seen. */
  newLine(): string {
    return `int bench_edit_${this.edits++};`;
  }

  edit(workspace: string): void {
    fs.appendFileSync(path.join(workspace, 'io/io.cpp'), `\n${this.newLine()}`);
  }
}
