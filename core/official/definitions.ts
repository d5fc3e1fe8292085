import { InputError } from '../common/errors';
import type { Message } from '../common/program';
import { text } from '../common/text';

const VECTOR = /^[ \t]*#[ \t]*define[ \t]+((?:IO_)?TIPO_\w+)[ \t]+(?:\([ \t]*)?(0x[\da-f]+|[1-9]\d*)\b/gim;
const MESSAGE = /^MSG\((\w+),(\w+),(?:(\w+),)?$/;
const LAST_VECTOR = 0xff;

/** The interrupt types that `costanti.h` defines. Exams number their own calls as they please. */
export function readVectors(constants: string): Record<string, number> {
  const definitions = [...constants.replace(/\/\/.*|\/\*[^]*?(\*\/|$)/g, '').matchAll(VECTOR)];
  const vectors = definitions.map(([, name, value]) => [name, Number(value)] as const);
  return Object.fromEntries(vectors.filter(([, value]) => value <= LAST_VECTOR));
}

/**
 * The traffic in `utente/messages`: `MSG(src, dst, "payload")`, or with a port before the payload. Like the course's
 * device script, it takes the payload as it stands, without C escapes.
 */
export function readMessages(content: string): Message[] {
  return content.split('\n').flatMap((line, index) => {
    if (!line.trimStart().startsWith('MSG')) return [];
    const start = line.indexOf('"');
    const end = line.lastIndexOf('"');
    const [, src, dst, port] = MESSAGE.exec(line.slice(0, start).replace(/\s/g, '')) ?? [];
    const numbers = [src, dst, port ?? '0'].map(Number);
    if (end <= start || !numbers.every((value) => Number.isInteger(value) && value < 2 ** 32)) {
      throw new InputError(
        text(
          `Line ${index + 1} of utente/messages is not of the form MSG(src, dst, "payload").`,
          `La riga ${index + 1} di utente/messages non ha la forma MSG(src, dst, "payload").`,
        ),
      );
    }
    const payload = Buffer.from(line.slice(start + 1, end)).toString('latin1');
    return [{ src: numbers[0], dst: numbers[1], ...(port === undefined ? {} : { port: numbers[2] }), payload }];
  });
}
