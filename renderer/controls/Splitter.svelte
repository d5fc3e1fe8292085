<script lang="ts">
  import { clamp } from '../common/format';

  interface Props {
    label: string;
    /** The side of the splitter on which the pane that it sizes lies. */
    pane: 'left' | 'above' | 'below';
    /** The pane's share of the parent element, in percent. */
    value: number;
    min: number;
    max: number;
    onchange: (value: number) => void;
  }

  const { label, pane, value, min, max, onchange }: Props = $props();
  const KEY_STEP = 2;
  let element: HTMLElement;

  function onpointermove(event: PointerEvent): void {
    if (!element.hasPointerCapture(event.pointerId) || !element.parentElement) return;
    const box = element.parentElement.getBoundingClientRect();
    const down = (event.clientY - box.top) / box.height;
    const share = { left: (event.clientX - box.left) / box.width, above: down, below: 1 - down }[pane];
    onchange(clamp(share * 100, min, max));
  }

  function onkeydown(event: KeyboardEvent): void {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (direction) onchange(clamp(value + direction * (pane === 'below' ? -KEY_STEP : KEY_STEP), min, max));
  }
</script>

<!-- A focusable separator is a widget in ARIA, which the compiler's check does not know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  bind:this={element}
  role="separator"
  tabindex="0"
  aria-label={label}
  aria-orientation={pane === 'left' ? 'vertical' : 'horizontal'}
  aria-valuenow={Math.round(value)}
  aria-valuemin={min}
  aria-valuemax={max}
  onpointerdown={(event) => element.setPointerCapture(event.pointerId)}
  {onpointermove}
  {onkeydown}
></div>

<style>
  div {
    position: relative;
    z-index: 5;
    flex: 0 0 1px;
    outline: 0;
    background: var(--line);
    cursor: row-resize;
    touch-action: none;
    user-select: none;
  }
  div[aria-orientation='vertical'] {
    cursor: col-resize;
  }
  div::after {
    content: '';
    position: absolute;
    inset: -3px 0;
  }
  div[aria-orientation='vertical']::after {
    inset: 0 -3px;
  }
  div:hover,
  div:focus-visible {
    background: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
</style>
