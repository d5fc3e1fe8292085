import fs from 'node:fs';
import type { Folder } from '../workspace/folder';
import type { Notification } from './contract';
import type { SourceFile } from './views';

const POLL_MS = 400;

export function readSource(folder: Folder, file: string, path: string): SourceFile {
  const found = folder.read(path);
  return { file, text: found?.text ?? '', revision: found?.revision ?? null };
}

function stampOf(path: string): string {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'absent';
}

/** Reports edits made elsewhere. It polls, because file events are lost on the network drives of lab computers. */
export class Watcher {
  private readonly timer = setInterval(() => this.poll(), POLL_MS).unref();
  private readonly revisions = new Map<string, string | null>();
  private readonly stamps = new Map<string, string>();
  private missing = false;

  constructor(
    private readonly folder: Folder,
    files: SourceFile[],
    private readonly notify: (notification: Notification) => void,
  ) {
    for (const { file, revision } of files) this.acknowledge(file, revision);
  }

  /** The window already knows this revision. */
  acknowledge(file: string, revision: string | null): void {
    this.revisions.set(file, revision);
  }

  close(): void {
    clearInterval(this.timer);
  }

  private poll(): void {
    const workspace = this.folder.root;
    const wasMissing = this.missing;
    this.missing = !fs.existsSync(workspace);
    if (this.missing) {
      if (!wasMissing) this.notify({ kind: 'workspace-missing', workspace });
      return;
    }
    try {
      const paths = this.folder.paths();
      for (const file of new Set([...Object.keys(paths), ...this.revisions.keys()])) {
        this.look(file, paths[file] ?? this.folder.pathOf(file));
      }
    } catch {
      // A file that cannot be read now is reported, with the cause, by the next save or build.
    }
  }

  private look(key: string, path: string): void {
    const [before, stamp] = [this.stamps.get(key), stampOf(path)];
    this.stamps.set(key, stamp);
    // Some editors save by deleting first, so a file is gone only when it is absent twice running.
    if (stamp === 'absent' ? before !== stamp : before === stamp) return;
    const file = readSource(this.folder, key, path);
    if (file.revision === this.revisions.get(key)) return;
    this.acknowledge(key, file.revision);
    this.notify({ kind: 'file-changed', workspace: this.folder.root, file });
  }
}
