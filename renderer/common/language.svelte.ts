import type { Language, Text } from '../../core/common/text';

export const locale: { language: Language } = $state({ language: systemLanguage() });

export function systemLanguage(): Language {
  return navigator.language.toLowerCase().startsWith('it') ? 'it' : 'en';
}

/** Both wordings stand side by side where they are used, so neither can go missing. */
export function t(en: string, it: string): string {
  return locale.language === 'it' ? it : en;
}

export function say(text: Text): string {
  return text[locale.language];
}

export function count(value: number): string {
  return value.toLocaleString(locale.language);
}

export function dateTime(instant: number): string {
  return new Intl.DateTimeFormat(t('en-GB', 'it'), { dateStyle: 'medium', timeStyle: 'short' }).format(instant);
}
