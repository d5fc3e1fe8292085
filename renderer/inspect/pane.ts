import type { StateView } from '../../core/debug/views';
import type { Desk } from '../state/desk.svelte';
import type { Replay } from '../state/replay.svelte';

export interface PaneProps {
  desk: Desk;
  replay: Replay;
}

export interface MachinePaneProps extends PaneProps {
  machine: StateView;
}

export function showMemory({ desk, replay }: PaneProps, space: 'virtual' | 'physical', address: string): void {
  replay.memory = { space, address };
  desk.inspect('memory');
}
