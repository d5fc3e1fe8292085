import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

/** A folder that goes away with the test. Its name has a space and an accent, as students' folders do. */
export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'celab prova è-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes writes under `folder` fail half-way, as on a full or read-only disk. Returns what mends the disk. */
export function breakDisk(folder: string, code: 'ENOSPC' | 'EACCES' | 'EROFS') {
  const write = fs.writeFileSync;
  const spy = vi.spyOn(fs, 'writeFileSync').mockImplementation((path, content, options) => {
    if (!String(path).startsWith(folder)) return write(path, content, options);
    if (code === 'ENOSPC') write(path, Buffer.from(content as string).subarray(0, 3), options);
    if (code !== 'ENOSPC' || content.toString() !== '') throw Object.assign(new Error(code), { code, path });
  });
  onTestFinished(() => spy.mockRestore());
  return () => spy.mockRestore();
}
