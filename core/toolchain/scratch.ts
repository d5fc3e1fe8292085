import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../common/errors';
import { text } from '../common/text';
import type { Compiler } from './compiler';
import { runTool, type ToolResult } from './run-tool';

/** The temporary folder in which one build runs its tools. It is made on first use, as a cached build needs none. */
export class Scratch {
  private path: string | null = null;
  private count = 0;
  private readonly written = new Map<string, string>();

  constructor(readonly compiler: Compiler, private readonly signal: AbortSignal | undefined) {}

  /** Files are numbered, so no name from a request ever reaches the disk. Returns the name. */
  write(content: string | Uint8Array, extension = ''): string {
    const name = `${this.count++}${extension}`;
    this.guard(() => writeFileSync(join(this.folder(), name), content));
    return name;
  }

  /** Options that give clang a file system holding these files and nothing else. */
  onlyFiles(files: ReadonlyMap<string, string>): string[] {
    const folder = this.guard(() => this.folder());
    const roots = [...files].map(([path, content]) => {
      if (!this.written.has(content)) this.written.set(content, this.write(content));
      return { type: 'file', name: join(folder, path), 'external-contents': join(folder, this.written.get(content) ?? '') };
    });
    const overlay = { version: 0, 'case-sensitive': true, 'use-external-names': false, 'redirecting-with': 'redirect-only', roots };
    return ['-ivfsoverlay', this.write(JSON.stringify(overlay))];
  }

  run(args: string[]): Promise<ToolResult> {
    const folder = this.guard(() => this.folder());
    return runTool({ compiler: this.compiler, args, folder, output: `${this.count++}.out`, signal: this.signal });
  }

  dispose(): void {
    try {
      if (this.path) rmSync(this.path, { recursive: true, force: true, maxRetries: 2 });
    } catch {
      // A virus scanner may still hold a file; leaving it behind must not fail the build.
    }
  }

  private folder(): string {
    return (this.path ??= realpathSync(mkdtempSync(join(tmpdir(), 'celab-build-'))));
  }

  private guard<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw unwritableScratch((error as NodeJS.ErrnoException).code ?? String(error));
    }
  }
}

function unwritableScratch(detail: string): InputError {
  return new InputError(text(
    `Compiling needs the temporary folder ${tmpdir()}, which cannot be written (${detail}). Check that it exists and has free space.`,
    `La compilazione usa la cartella temporanea ${tmpdir()}, in cui non si può scrivere (${detail}). Controlla che esista e abbia spazio.`,
  ));
}
