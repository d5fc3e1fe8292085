import type { Text } from './text';

/** A problem with what the user supplied, as opposed to a bug of ours. Hosts show its text and no stack. */
export class InputError extends Error {
  constructor(readonly text: Text) {
    super(text.en);
    this.name = 'InputError';
  }
}
