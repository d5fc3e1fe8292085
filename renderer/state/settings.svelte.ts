import { MediaQuery } from 'svelte/reactivity';
import type { Settings } from '../../core/lab/contract';
import { locale, systemLanguage } from '../common/language.svelte';
import { call } from './lab';

type PaneValue = Settings['panes'][string];
type Look = Pick<Settings, 'language' | 'theme'>;

const STORE_DELAY = 250;
const prefersDark = new MediaQuery('prefers-color-scheme: dark');

class Preferences {
  look: Look = $state.raw({ language: 'system', theme: 'system' });
  readonly theme = $derived(this.look.theme === 'system' ? (prefersDark.current ? 'dark' : 'light') : this.look.theme);
  #panes: Settings['panes'] = $state({});
  #timer: ReturnType<typeof setTimeout> | undefined;

  async load(): Promise<void> {
    const stored = await call('settings.get', {});
    this.#panes = stored.panes;
    this.adopt(stored);
  }

  adopt({ language, theme }: Look): void {
    this.look = { language, theme };
    locale.language = language === 'system' ? systemLanguage() : language;
  }

  async change(look: Partial<Look>): Promise<void> {
    this.adopt({ ...this.look, ...look });
    await call('settings.update', look);
  }

  pane(key: string, fallback: number): number;
  pane(key: string, fallback: string): string;
  pane(key: string, fallback: PaneValue): PaneValue {
    return typeof this.#panes[key] === typeof fallback ? this.#panes[key] : fallback;
  }

  setPane(key: string, value: PaneValue): void {
    this.#panes[key] = value;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), STORE_DELAY);
  }

  async flush(): Promise<void> {
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    // A layout that cannot be stored is not worth a message: the save of the sources reports the same cause.
    await call('settings.update', { panes: { ...this.#panes } }).catch(() => null);
  }
}

export const preferences = new Preferences();
