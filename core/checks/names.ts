import type { Address } from '../common/address';
import { text, type Text, verbatim } from '../common/text';
import { LIBRARY_FOLDER } from '../guest/paths';
import type { Kernel } from '../kernel/kernel';
import type { DataType } from '../toolchain/debug-info';

const MAX_ELEMENTS = 64;
const MAX_FIELDS = 4096;
/** Words that the course and its students put in the names of semaphores. */
const LIKELY_NAME =
  /sem|mutex|mtx|sync|sinc|lock|free|liber|read|pront|avail|dispon|wait|attes|empty|vuot|full|pien|done|fine|messag/i;
/** A smaller id is also a common index or count, so holding it proves little. */
const DISTINCTIVE_ID = 1025;

interface Field {
  name: string;
  address: Address;
  likely: boolean;
}

function* wordsIn(name: string, type: DataType, address: Address): Generator<Field> {
  if (type.kind === 'integer' && type.size === 4) {
    yield { name, address, likely: LIKELY_NAME.test(name.slice(name.lastIndexOf('.') + 1)) };
  } else if (type.kind === 'array') {
    for (let index = 0; index < Math.min(type.count ?? 0, MAX_ELEMENTS) && type.element.size >= 4; index++) {
      yield* wordsIn(`${name}[${index}]`, type.element, address + index * type.element.size);
    }
  } else if (type.kind === 'struct') {
    for (const member of type.members.filter(({ bits }) => !bits)) {
      yield* wordsIn(member.isBase || !member.name ? name : `${name}.${member.name}`, member.type, address + member.offset);
    }
  }
}

/** Names each semaphore after the global field that holds its id. Where that is in doubt, it has no name. */
export class SemaphoreNames {
  private readonly fields: Field[] = [];

  constructor(private readonly kernel: Kernel) {
    for (const { name, type, location, declaredAt } of [...kernel.code.io.debug.globals(), ...kernel.code.user.debug.globals()]) {
      // Of the library's own variables, only the heap's lock is a semaphore.
      if (declaredAt?.file.startsWith(LIBRARY_FOLDER) && !LIKELY_NAME.test(name)) continue;
      if (location?.kind !== 'static' || !kernel.machine.paging.regionAt(location.address)?.writable) continue;
      let count = 0;
      for (const field of wordsIn(name, type, location.address)) {
        if (++count > MAX_FIELDS) break;
        this.fields.push(field);
      }
    }
  }

  /** By id, at the machine's present step. */
  current(): Map<number, string> {
    const { machine, semaphores } = this.kernel;
    const holders = new Map(semaphores.all.map(({ id }): [number, Field[]] => [id, []]));
    for (const field of this.fields) {
      const id = machine.virtual.word(field.address, 0) ?? -1;
      if (semaphores.mayUse(id, field.address < 0)) holders.get(id)?.push(field);
    }
    const names = new Map<number, string>();
    for (const [id, fields] of holders) {
      const likely = fields.filter((field) => field.likely);
      const candidates = likely.length > 0 ? likely : fields;
      if (candidates.length === 1 || (candidates.length > 1 && id >= DISTINCTIVE_ID)) names.set(id, candidates[0].name);
    }
    return names;
  }
}

/** What a finding calls a semaphore: `net.mutex`, or else its number. */
export function semaphoreName(kernel: Kernel, id: number): Text {
  const holder = new SemaphoreNames(kernel).current().get(id);
  return holder ? verbatim(holder) : text(`semaphore ${id}`, `il semaforo ${id}`);
}
