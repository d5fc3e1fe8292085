import type { Text } from '../../core/common/text';
import { asLabError } from './lab';

export interface Notice {
  tone: 'info' | 'bad';
  text: Text;
  failure?: true;
}

const INFO_MILLISECONDS = 6000;
const MOST_SHOWN = 3;

class Notices {
  all: Notice[] = $state.raw([]);

  /** News goes away by itself. */
  inform(en: string, it: string): void {
    const notice = this.#add({ tone: 'info', text: { en, it } });
    setTimeout(() => this.dismiss(notice), INFO_MILLISECONDS);
  }

  /** A problem stays until it is dismissed. */
  warn(text: Text): void {
    this.#add({ tone: 'bad', text });
  }

  fail(thrown: unknown): void {
    const { code, text } = asLabError(thrown);
    if (code !== 'cancelled') this.#add({ tone: 'bad', text, failure: true });
  }

  /** On a new screen, a request that failed on the last one is old news. */
  dropFailures(): void {
    this.all = this.all.filter(({ failure }) => !failure);
  }

  dismiss(notice: Notice): void {
    this.all = this.all.filter((other) => other !== notice);
  }

  #add(notice: Notice): Notice {
    this.all = [...this.all.filter((other) => other.text.en !== notice.text.en), notice].slice(-MOST_SHOWN);
    return notice;
  }
}

export const notices = new Notices();
