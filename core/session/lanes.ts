import { NO_PROCESS, type RunEvent } from '../common/events';
import type { Lane } from './views';

const [KERNEL, INTERRUPT, CARD] = [0, 1, 2];
const MAX_LANES = 65_536;

/** Sorts events into the timeline's lanes, adding one for each process as it appears. */
export class LaneList {
  readonly lanes: Lane[] = [
    { id: -1, kind: 'kernel' },
    { id: -2, kind: 'interrupt' },
    { id: -3, kind: 'card' },
  ];
  private readonly positions = new Map<number, number>();

  /** The position in `lanes` of the event's lane. */
  place({ what, process }: RunEvent): number {
    switch (what.kind) {
      case 'interrupt':
      case 'eoi':
        return INTERRUPT;
      case 'dma':
      case 'packet':
        return CARD;
      case 'tick':
        return KERNEL;
      case 'ring':
        return process === NO_PROCESS ? CARD : this.ofProcess(process);
      case 'process': {
        const position = this.ofProcess(what.process);
        if (what.action === 'start' && position !== KERNEL) {
          this.lanes[position] = { id: what.process, kind: 'process', name: what.name, role: what.role, priority: what.priority };
        }
        return position;
      }
      default:
        return this.ofProcess(process);
    }
  }

  private ofProcess(id: number): number {
    const known = this.positions.get(id);
    if (known !== undefined) return known;
    if (id < 0 || this.lanes.length === MAX_LANES) return KERNEL;
    this.positions.set(id, this.lanes.length);
    return this.lanes.push({ id, kind: 'process', name: String(id), role: 'system', priority: 0 }) - 1;
  }
}
