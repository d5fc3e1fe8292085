import { untrack } from 'svelte';
import type { Text } from '../../core/common/text';
import type { Method, Params, Results } from '../../core/lab/contract';
import { coalesce } from './coalesce';
import { asLabError, call } from './lab';

/** How many queries await an answer. */
export const loading = $state({ queries: 0 });

/** The answer to a call whose parameters follow the window's state. The last answer stays until the next arrives. */
export class Query<M extends Method> {
  value: Results[M] | null = $state.raw(null);
  /** The answer before this one, to show what changed. */
  previous: Results[M] | null = $state.raw(null);
  error: Text | null = $state.raw(null);

  /** Create it while a component or an effect root is set up. `params` returns null while there is nothing to ask. */
  constructor(method: M, params: () => Params<M> | null) {
    const ask = coalesce(async (request: string) => {
      loading.queries++;
      try {
        const value = request === 'null' ? null : await call(method, JSON.parse(request));
        [this.previous, this.value, this.error] = [this.value, value, null];
      } catch (thrown) {
        [this.value, this.error] = [null, asLabError(thrown).text];
      } finally {
        loading.queries--;
      }
    });
    const request = $derived(JSON.stringify(params()));
    $effect(() => {
      const current = request;
      untrack(() => ask(current));
    });
  }
}
