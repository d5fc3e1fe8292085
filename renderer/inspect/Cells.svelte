<!-- One cell of the picture, field by field. -->
<script lang="ts">
  import { t } from '../common/language.svelte';
  import Empty from '../controls/Empty.svelte';
  import HexDump from '../controls/HexDump.svelte';
  import { cellName, fieldNames, SIDES, sideName, stateName } from '../picture/cells';
  import type { PaneProps } from './pane';
  import WhoWrote from './WhoWrote.svelte';

  const { desk, replay }: PaneProps = $props();
  const picture = $derived(replay.picture);
  const cells = $derived(picture?.cells ?? []);
  const cell = $derived(
    cells.find(({ index }) => index === replay.cell) ??
      cells.find(({ differences }) => differences.length > 0) ??
      cells.findLast(({ actual }) => actual.state !== 'free') ??
      cells.at(0),
  );
</script>

{#snippet heading(name: string, differs: boolean | undefined)}
  <th scope="row">
    {name}{#if differs}<span class="sign" aria-label={t('differs', 'diverso')} role="img"> ≠</span>{/if}
  </th>
{/snippet}

{#if picture && cell}
  {@const differs = (name: string): boolean => cell.differences.includes(name)}
  <div class="pane">
    <div class="row">
      <select aria-label={t('Shown', 'In vista')} bind:value={() => cell.index, (index) => (replay.cell = index)}>
        {#each cells as { index, differences } (index)}
          <option value={index}>{cellName(picture.shape, index)}{differences.length > 0 ? ' ≠' : ''}</option>
        {/each}
      </select>
      <span class="grow"></span>
      <WhoWrote {desk} target={{ kind: 'cell', index: cell.index }} />
    </div>
    <table class="data" data-testid="fields">
      <thead>
        <tr>
          <th>{t('Field', 'Campo')}</th>{#each SIDES as side (side)}<th>{sideName(side)}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each picture.marks.filter(({ expected, actual }) => expected !== actual) as mark (mark.name)}
          <tr class="differs">
            {@render heading(mark.name, true)}{#each SIDES as side (side)}<td class="code">{mark[side]}</td>{/each}
          </tr>
        {/each}
        <tr class:differs={differs('state')}>
          {@render heading(t('state', 'stato'), differs('state'))}
          {#each SIDES as side (side)}<td>{stateName(cell[side].state)}</td>{/each}
        </tr>
        {#each fieldNames(cell) as name (name)}
          <tr class:differs={differs(name)}>
            {@render heading(name, differs(name))}
            {#each SIDES as side (side)}
              {@const open = side === 'expected' && cell.expected.state !== 'free' ? t('any', 'a scelta') : '–'}
              <td>
                {#if name in cell[side].fields}<code>{cell[side].fields[name]}</code>{:else}<span class="muted">{open}</span>{/if}
              </td>
            {/each}
          </tr>
        {/each}
        {#if cell.expected.bytes || cell.actual.bytes}
          <tr class:differs={differs('bytes')}>
            {@render heading(t('bytes', 'byte'), differs('bytes'))}
            <td><HexDump bytes={cell.expected.bytes} columns={8} /></td>
            <td>
              <HexDump bytes={cell.actual.bytes} against={differs('bytes') ? cell.expected.bytes : undefined} columns={8} />
            </td>
          </tr>
        {/if}
      </tbody>
    </table>
  </div>
{:else}
  <Empty>{t('There is nothing to compare at this moment.', "In questo istante non c'è nulla da confrontare.")}</Empty>
{/if}

<style>
  .pane {
    --control: 24px;
    padding: 6px 16px 12px;
    font-size: var(--text-s);
  }
  td {
    width: 43%;
  }
  td,
  th {
    vertical-align: top;
    white-space: nowrap;
  }
  .differs {
    background: var(--bad-tint);
  }
  .sign {
    padding-left: 4px;
    color: var(--bad);
    font-weight: 700;
  }
</style>
