<script lang="ts">
  import { nearestTurn } from './geometry';

  const { name, angle, radius, wrong }: { name: string; angle: number; radius: number; wrong: boolean } = $props();
  let previous = 0;
  const turn = $derived.by(() => (previous = nearestTurn(previous, angle)));
  // The label is wider than tall, so it stands further out at the sides.
  const distance = $derived(radius + 18 + 12 * Math.abs(Math.sin((angle * Math.PI) / 180)));
</script>

<g class:wrong style:transform="rotate({turn}deg)" aria-hidden="true">
  <path d="M0 {-radius - 2}l-4.5 -7h9z" />
  <g style:transform="translateY({-distance}px) rotate({-turn}deg)">
    <text>{name}</text>
  </g>
</g>

<style>
  g {
    fill: var(--text);
    transition: transform var(--motion) ease-out;
  }
  .wrong,
  .wrong g {
    fill: var(--bad);
  }
  text {
    font-size: 11px;
    font-weight: 700;
  }
  .wrong text {
    text-decoration: underline;
  }
</style>
