<!-- Each state has its own sign, so that ownership reads without colour. Drawn around the origin of its parent SVG. -->
<script lang="ts">
  import type { CellState } from '../../core/common/picture';

  const { state }: { state: CellState } = $props();
  const PATHS: Record<CellState, string> = {
    free: '',
    queued: 'M0 4.5V-4.5M-4-.5L0-4.5L4-.5',
    offered: 'M0-4.5V2M-3-1L0 2L3-1M-4.5 5H4.5',
    sent: 'M-4.5 0L-1.5 3.2L4.5-3.5',
    filled: 'M-4-4H4V4H-4ZM-4-1.3H4M-4 1.3H4',
    done: 'M-6 0L-3.5 3L2-3.5M0 2.5L.5 3L6-3.5',
  };
</script>

<path d={PATHS[state]} fill="none" stroke="currentColor" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round" />
