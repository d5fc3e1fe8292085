import { EVENT_KINDS } from './event-kinds';
import type { Density, EventFilter, Lane } from './views';

const CACHED_FILTERS = 8;

/** How many of `0..length` come before the first for which `reached` holds. It must hold for all after that one. */
export function countBefore(length: number, reached: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How many of the matches come before the event `seq`. */
export function rankOf(matches: Uint32Array, seq: number): number {
  return countBefore(matches.length, (index) => matches[index] >= seq);
}

/** The kind and lane of every event, in memory, so that filtering and counting read no rows. */
export class EventIndex {
  private readonly kindCodes: Uint8Array;
  private readonly lanePositions: Uint16Array;
  private readonly cache = new Map<string, Uint32Array>();

  constructor(
    private readonly events: number,
    chunks: { first_seq: number; kinds: Uint8Array; lanes: Uint8Array }[],
    private readonly lanes: Lane[],
    private readonly search: (query: string) => number[],
  ) {
    this.kindCodes = new Uint8Array(events);
    this.lanePositions = new Uint16Array(events);
    let seq = 0;
    for (const chunk of chunks) {
      if (chunk.first_seq !== seq || chunk.lanes.length !== chunk.kinds.length * 2) throw new Error('bad index row');
      this.kindCodes.set(chunk.kinds, seq);
      for (let offset = 0; offset < chunk.kinds.length; offset++) {
        const position = chunk.lanes[offset * 2] | (chunk.lanes[offset * 2 + 1] << 8);
        if (position >= lanes.length || chunk.kinds[offset] >= EVENT_KINDS.length) throw new Error('bad index entry');
        this.lanePositions[seq++] = position;
      }
    }
    if (seq !== events) throw new Error('incomplete index');
  }

  kindOf(seq: number): string {
    return EVENT_KINDS[this.kindCodes[seq]];
  }

  laneOf(seq: number): number {
    return this.lanes[this.lanePositions[seq]].id;
  }

  /** The sequence numbers of the matching events, in order. */
  matching({ kinds, lanes, text }: EventFilter = {}): Uint32Array {
    const query = text?.trim() || undefined;
    const key = JSON.stringify([kinds, lanes, query]);
    const matches = this.cache.get(key) ?? this.select({ kinds, lanes, text: query });
    this.cache.delete(key);
    this.cache.set(key, matches);
    if (this.cache.size > CACHED_FILTERS) this.cache.delete(this.cache.keys().next().value!);
    return matches;
  }

  density(filter: EventFilter | undefined, from: number, to: number, buckets: number): Density {
    const matches = this.matching(filter);
    const counts = this.lanes.map(() => new Uint32Array(buckets));
    for (let index = rankOf(matches, from), end = rankOf(matches, to); index < end; index++) {
      const seq = matches[index];
      counts[this.lanePositions[seq]][Math.floor(((seq - from) * buckets) / (to - from))]++;
    }
    return { from, to, lanes: this.lanes.map(({ id }, position) => ({ id, counts: Array.from(counts[position]) })) };
  }

  private select({ kinds, lanes, text }: EventFilter): Uint32Array {
    if (text && !kinds && !lanes) return Uint32Array.from(this.search(text).filter((seq) => seq >= 0 && seq < this.events));
    const candidates = text ? this.matching({ text }) : null;
    const wantedLanes = lanes && new Set(lanes);
    const kindPasses = Uint8Array.from(EVENT_KINDS, (kind) => Number(kinds?.includes(kind) ?? true));
    const lanePasses = Uint8Array.from(this.lanes, ({ id }) => Number(wantedLanes?.has(id) ?? true));
    const matches = new Uint32Array(candidates?.length ?? this.events);
    let found = 0;
    for (let index = 0; index < matches.length; index++) {
      const seq = candidates ? candidates[index] : index;
      if (kindPasses[this.kindCodes[seq]] & lanePasses[this.lanePositions[seq]]) matches[found++] = seq;
    }
    return matches.slice(0, found);
  }
}
