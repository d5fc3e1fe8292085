export type Language = 'en' | 'it';

/** Everything a student reads exists in both languages. */
export type Text = Readonly<Record<Language, string>>;

export function text(en: string, it: string): Text {
  return { en, it };
}

/** For values, names and code, which read the same in both languages. */
export function verbatim(value: string): Text {
  return { en: value, it: value };
}

export function joinTexts(parts: readonly Text[], separator = ' '): Text {
  return text(parts.map((part) => part.en).join(separator), parts.map((part) => part.it).join(separator));
}

/** For English sentences. Italian has one word for both. */
export function byteCount(count: number | string): string {
  return `${count} ${count === 1 ? 'byte' : 'bytes'}`;
}
