import type { EventKind } from '../common/events';

/** Session files store a kind as its position here, so new kinds go at the end. */
export const EVENT_KINDS = [
  'process',
  'switch',
  'syscall',
  'call',
  'return',
  'semaphore',
  'alloc',
  'free',
  'port',
  'pci',
  'dma',
  'interrupt',
  'eoi',
  'tick',
  'ring',
  'packet',
  'log',
  'console',
  'scenario',
  'finding',
] as const satisfies readonly EventKind[];
