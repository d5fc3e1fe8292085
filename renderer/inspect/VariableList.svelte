<script lang="ts">
  import type { VariableView } from '../../core/debug/views';
  import type { PaneProps } from './pane';
  import Variable from './Variable.svelte';

  interface Props extends PaneProps {
    at: { session: string; step: number; frame: number };
    variables: VariableView[];
    /** The same list at the moment selected before. */
    before: VariableView[] | null | undefined;
  }

  const { variables, before, ...shared }: Props = $props();
  const earlier = $derived(Object.fromEntries((before ?? []).map((variable) => [variable.path, variable])));
</script>

<ul>
  {#each variables as variable, index (`${index} ${variable.path}`)}
    {@const old = Object.hasOwn(earlier, variable.path) ? earlier[variable.path] : variable}
    <Variable {...shared} {variable} changed={old.address === variable.address && old.value !== variable.value} />
  {/each}
</ul>
