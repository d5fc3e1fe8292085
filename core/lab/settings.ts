import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { writeAtomically } from '../session/staged-file';
import { checkTextSize, readTextFile } from '../workspace/text-file';
import { settingsSchema } from './parameters';
import type { Settings } from './views';

const VERSION = 1;
const DEFAULTS: Settings = { language: 'system', theme: 'system', zoom: 1, window: null, panes: {} };

/** `settings.json`. It is read at every call, since another instance may have changed it. */
export class SettingsFile {
  private readonly path: string;
  /** What could not be written still holds until the lab closes. */
  private unsaved: Record<string, unknown> | null = null;

  constructor(
    dataFolder: string,
    private readonly warn: (error: unknown) => void,
  ) {
    this.path = join(dataFolder, 'settings.json');
  }

  /** A missing or unusable value gives way to its default, and spoils no other. */
  get(): Settings {
    const stored = this.stored();
    const entries = Object.entries(settingsSchema.shape).flatMap(([key, schema]) => {
      const parsed = schema.safeParse(stored[key]);
      return parsed.success ? [[key, parsed.data] as const] : [];
    });
    return { ...DEFAULTS, ...Object.fromEntries(entries) };
  }

  /** Keeps whatever a newer version wrote and this one does not know. */
  update(changes: Partial<Settings>): Settings {
    const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
    const merged = { version: VERSION, ...this.stored(), ...given, panes: { ...this.get().panes, ...changes.panes } };
    const json = `${JSON.stringify(merged, null, 2)}\n`;
    checkTextSize(this.path, Buffer.byteLength(json));
    try {
      fs.mkdirSync(dirname(this.path), { recursive: true });
      writeAtomically(this.path, json);
      this.unsaved = null;
    } catch (error) {
      if (!this.unsaved) this.warn(error);
      this.unsaved = merged;
    }
    return this.get();
  }

  private stored(): Record<string, unknown> {
    try {
      const parsed: unknown = this.unsaved ?? JSON.parse(readTextFile(this.path).text);
      return typeof parsed === 'object' && !Array.isArray(parsed) ? { ...parsed } : {};
    } catch {
      return {};
    }
  }
}
