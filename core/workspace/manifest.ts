import { InputError } from '../common/errors';
import { text } from '../common/text';
import { readTextFile } from './text-file';

export const MANIFEST = 'celab.json';
const VERSION = 1;

export function manifestText(exercise: string): string {
  return `${JSON.stringify({ version: VERSION, exercise }, null, 2)}\n`;
}

function parseObject(json: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(json)) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** The id of the workspace's exercise. */
export function readManifest(path: string): string {
  const { version = VERSION, exercise } = parseObject(readTextFile(path).text);
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      text(
        `${path} was written by a newer CE Lab (format ${version}). Update CE Lab to open it.`,
        `${path} è stato scritto da un CE Lab più recente (formato ${version}). Aggiorna CE Lab per aprirlo.`,
      ),
    );
  }
  if (version === VERSION && typeof exercise === 'string') return exercise.trim();
  const example = `{ "version": ${VERSION}, "exercise": "2018-06-13" }`;
  throw new InputError(
    text(`${path} is damaged. It should read like ${example}`, `${path} è danneggiato. Dovrebbe essere come ${example}`),
  );
}
