import { type Address, PAGE_SIZE, pageOffset } from '../common/address';
import { NO_PROCESS } from '../common/events';
import { RAM_SIZE } from '../machine/layout';
import { UNMAPPED } from '../machine/paging';
import type { Simulation } from '../search/simulation';
import { parseAddress } from './addresses';
import { shownLine } from './listing';
import type { Stretch, Timeline } from './timeline';
import type { LastWrite, WriteTarget } from './views';

/** Physical memory within one page. */
interface Piece {
  physical: number;
  size: number;
}

/** The latest write to the target that is complete at `step`. Its own step is the first at which the new value shows. */
export function* findLastWrite(timeline: Timeline, step: number, target: WriteTarget): Generator<void, LastWrite | null> {
  yield* timeline.prepare(step);
  timeline.seek(step);
  const pieces = piecesOf(timeline.simulation, target);
  if (pieces.length === 0) return null;
  for (const stretch of timeline.stretches(step, 'back')) {
    let latest: LastWrite | null = null;
    for (const piece of pieces) {
      const write = lastWriteIn(timeline, stretch, piece);
      if (write && write.step > (latest?.step ?? 0)) latest = write;
      yield;
    }
    if (latest) return latest;
  }
  return null;
}

function piecesOf({ machine, checks }: Simulation, target: WriteTarget): Piece[] {
  const inRam = (address: Address): number => (address >= 0 && address < RAM_SIZE ? address : UNMAPPED);
  if (target.kind === 'cell') {
    const cell = checks.model.cellMemory(target.index);
    return cell ? splitAtPages(cell.physical, cell.size, inRam) : [];
  }
  const mapped = (address: Address): number => machine.paging.physical(address, machine.state.space);
  return splitAtPages(Number(parseAddress(target.address)), target.size, target.kind === 'virtual' ? mapped : inRam);
}

/** Stops at the first page that is not mapped. */
function splitAtPages(start: Address, length: number, translate: (address: Address) => number): Piece[] {
  const pieces: Piece[] = [];
  for (let done = 0; done < length; ) {
    const physical = translate(start + done);
    if (physical === UNMAPPED) break;
    const size = Math.min(length - done, PAGE_SIZE - pageOffset(physical));
    pieces.push({ physical, size });
    done += size;
  }
  return pieces;
}

function lastWriteIn(timeline: Timeline, { from, to }: Stretch, piece: Piece): LastWrite | null {
  const { simulation } = timeline;
  const { machine, kernel } = simulation;
  timeline.seek(from);
  const overlaps = (physical: number, size: number): boolean =>
    physical < piece.physical + piece.size && piece.physical < physical + size;
  const bytes = machine.memory.view(piece.physical, piece.size);
  const known = Buffer.from(bytes);
  let knownAt = from;
  let last: LastWrite | null = null;
  const noteProcess = (): void => {
    const { step, process, at } = kernel.here();
    last = { step, process, at: shownLine(at) };
  };
  machine.watchWrites(piece.physical, (physical, size) => {
    if (overlaps(physical, size)) noteProcess();
  });
  simulation.observer = {
    happened: (what) => {
      if (what.kind === 'dma' && what.write && overlaps(what.address, what.length)) {
        last = { step: machine.step, process: NO_PROCESS, at: null };
      }
    },
    // The kernel's own writes, such as clearing a new block, pass no watch: they show only as a change.
    advanced: () => {
      if (!known.equals(bytes)) {
        if ((last?.step ?? 0) <= knownAt) noteProcess();
        known.set(bytes);
      }
      knownAt = machine.step;
    },
  };
  try {
    simulation.runTo(to);
  } finally {
    simulation.observer = null;
    machine.watchWrites(piece.physical, null);
  }
  return last;
}
