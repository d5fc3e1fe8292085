/**
 * Wraps `work` so that one call runs at a time and, of those asked for meanwhile, only the last runs next.
 * Scrubbing asks for hundreds of moments a second; the lab is asked only as fast as it answers.
 */
export function coalesce<Input>(work: (input: Input) => Promise<void>): (input: Input) => void {
  let waiting: { input: Input } | null = null;
  let busy = false;

  async function drain(): Promise<void> {
    if (busy || !waiting) return;
    const { input } = waiting;
    [waiting, busy] = [null, true];
    try {
      await work(input);
    } finally {
      busy = false;
      void drain();
    }
  }

  return (input) => {
    waiting = { input };
    void drain();
  };
}
