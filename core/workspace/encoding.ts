type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** How a file spells its text. */
export interface TextForm {
  encoding: Encoding;
  bom: boolean;
  newline: '\n' | '\r\n' | '\r';
}

export const PLAIN_FORM: TextForm = { encoding: 'utf-8', bom: false, newline: '\n' };

const BOM = '\uFEFF';
/** Where Windows-1252 differs from Latin-1, from 0x80 on. Some Node versions decode one as the other. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const UTF8_OR_STRAY = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

function utf16Order(bytes: Buffer): Encoding | null {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return null;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, source text gives itself away: nearly every high byte is zero.
  const zeros = [0, 0];
  for (let index = 0; index < bytes.length; index++) if (bytes[index] === 0) zeros[index % 2]++;
  if (Math.max(...zeros) <= bytes.length / 4) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeCharacters(bytes: Buffer): [string, Encoding] {
  const order = utf16Order(bytes);
  if (order) return [(order === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le'), order];
  const utf8 = bytes.toString('utf8');
  if (!utf8.includes('\uFFFD') || Buffer.from(utf8).equals(bytes)) return [utf8, 'utf-8'];
  const latin1 = bytes.toString('latin1');
  // A few legacy bytes in a file that is otherwise UTF-8 must not garble the rest.
  const pieces = latin1.match(UTF8_OR_STRAY) ?? [];
  const mostlyUtf8 = utf8.startsWith(BOM) || pieces.filter((piece) => piece.length > 1).length * 2 > pieces.length;
  if (!mostlyUtf8) return [fromWindows1252(latin1), 'windows-1252'];
  const decodePiece = (piece: string): string =>
    piece.length > 1 ? Buffer.from(piece, 'latin1').toString() : fromWindows1252(piece);
  return [latin1.replace(UTF8_OR_STRAY, decodePiece), 'utf-8'];
}

function commonestNewline(characters: string): TextForm['newline'] {
  const counts = { '\n': 0, '\r\n': 0, '\r': 0 };
  for (const [newline] of characters.matchAll(/\r\n?|\n/g)) counts[newline as TextForm['newline']]++;
  return (['\n', '\r\n', '\r'] as const).reduce((best, next) => (counts[next] > counts[best] ? next : best));
}

/** The text has no byte-order mark and `\n` line ends. Null if the bytes are not text. */
export function decodeText(bytes: Buffer): { text: string; form: TextForm } | null {
  const [characters, encoding] = decodeCharacters(bytes);
  if (characters.includes('\0')) return null;
  return {
    text: characters.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n'),
    form: { encoding, bom: characters.startsWith(BOM), newline: commonestNewline(characters) },
  };
}

function encodeWindows1252(characters: string): Buffer {
  const latin1 = characters.replace(/[\u0100-\uffff]/g, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    return index < 0 ? '?' : String.fromCharCode(0x80 + index);
  });
  return Buffer.from(latin1, 'latin1');
}

/** Text that would not read back the same in its legacy form is written as UTF-8. */
export function encodeText(text: string, form: TextForm): Buffer {
  const characters = (form.bom ? BOM : '') + text.replace(/\r\n?|\n/g, form.newline);
  if (form.encoding === 'utf-8') return Buffer.from(characters);
  const bytes = form.encoding === 'windows-1252' ? encodeWindows1252(characters) : Buffer.from(characters, 'utf16le');
  if (form.encoding === 'utf-16be') bytes.swap16();
  return decodeCharacters(bytes)[0] === characters ? bytes : Buffer.from(characters);
}
