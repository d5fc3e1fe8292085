import type { EventKind } from '../../core/common/events';
import type { Lane } from '../../core/lab/contract';
import { t } from '../common/language.svelte';

export function laneName(lane: Lane): string {
  if (lane.kind === 'process') return `${lane.id} ${lane.name}`;
  return { kernel: t('Kernel, timer', 'Nucleo, timer'), interrupt: t('Interrupt', 'Interruzione'), card: t('Card', 'Scheda') }[
    lane.kind
  ];
}

/** The name of a design token. */
export function laneColour(lane: Lane): string {
  const colours = { user: '--accent', external: '--good', interrupt: '--warn', card: '--device' };
  return { ...colours, init: '--line-strong', system: '--line-strong', kernel: '--line-strong' }[
    lane.kind === 'process' ? lane.role : lane.kind
  ];
}

export function eventGroups(): { label: string; kinds?: EventKind[] }[] {
  return [
    { label: t('All events', 'Tutti gli eventi') },
    { label: t('Primitives', 'Primitive'), kinds: ['call', 'return'] },
    { label: t('Ring, transfers', 'Coda, trasferimenti'), kinds: ['ring', 'packet', 'dma'] },
    { label: t('Card registers', 'Registri della scheda'), kinds: ['port', 'pci'] },
    { label: t('Interrupts', 'Interruzioni'), kinds: ['interrupt', 'eoi', 'tick'] },
    { label: t('Semaphores', 'Semafori'), kinds: ['semaphore'] },
    { label: 'Heap', kinds: ['alloc', 'free'] },
    { label: t('Processes', 'Processi'), kinds: ['process', 'switch'] },
    { label: t('System calls', 'Chiamate di sistema'), kinds: ['syscall'] },
    { label: 'Output', kinds: ['log', 'console'] },
    { label: t('Findings', 'Problemi'), kinds: ['finding'] },
  ];
}
