import type { Language, Text } from '../common/text';

/** The part of a stream that the commands use. */
export interface Stream {
  write(chunk: string, written?: () => void): unknown;
  isTTY?: boolean;
  columns?: number;
}

const STYLES = { bold: '1', dim: '2', error: '1;31', pass: '1;32', warning: '1;35', note: '1;36' };
export type Style = keyof typeof STYLES;
/** Plain words, words in both languages, or either with a style. */
export type Piece = string | Text | { style: Style; words: string | Text };

/** Control characters other than tab and newline, and the marks that reorder a line. */
const UNSAFE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;
const STATUS_EVERY_MS = 100;

function codeOf(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, '0');
}

/** Other people's text must not be able to drive the terminal. */
export function neutralise(words: string): string {
  return words.replace(UNSAFE, (character) => (character > '\xff' ? `\\u${codeOf(character, 4)}` : `\\x${codeOf(character, 2)}`));
}

/** `JSON.stringify` lets some of those characters through. */
export function safeJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(UNSAFE, (character) => `\\u${codeOf(character, 4)}`);
}

export function styled(style: Style, words: string | Text): Piece {
  return { style, words };
}

/** One output stream. All that goes through it is neutralised; colour is added afterwards, and only on a terminal. */
export class Output {
  readonly interactive: boolean;
  private statusShownAt: number | null = null;

  constructor(
    private readonly stream: Stream,
    readonly language: Language,
  ) {
    this.interactive = stream.isTTY === true && process.env.TERM !== 'dumb';
  }

  write(...pieces: Piece[]): void {
    this.clearStatus();
    this.stream.write(pieces.map((piece) => this.render(piece)).join(''));
  }

  line(...pieces: Piece[]): void {
    this.write(...pieces, '\n');
  }

  /** For a file that happens to be printed: exact, unless a terminal is reading. Resolves once it is written. */
  data(content: string): Promise<void> {
    return new Promise((resolve) => this.stream.write(this.stream.isTTY ? neutralise(content) : content, () => resolve()));
  }

  /** A line that the next output replaces. Shown only on a terminal. */
  status(words: Text): void {
    if (!this.interactive || performance.now() - (this.statusShownAt ?? -Infinity) < STATUS_EVERY_MS) return;
    this.statusShownAt = performance.now();
    this.stream.write(`\r${this.render(words).slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
  }

  clearStatus(): void {
    if (this.statusShownAt !== null) this.stream.write('\r\x1b[K');
    this.statusShownAt = null;
  }

  private render(piece: Piece): string {
    if (typeof piece === 'string') return neutralise(piece);
    if (!('style' in piece)) return neutralise(piece[this.language]);
    const words = this.render(piece.words);
    return this.interactive && !process.env.NO_COLOR ? `\x1b[${STYLES[piece.style]}m${words}\x1b[0m` : words;
  }
}

export interface Terminal {
  out: Output;
  err: Output;
  language: Language;
}
