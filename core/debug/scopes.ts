import { type Address, hex } from '../common/address';
import { LIBRARY_FOLDER } from '../guest/paths';
import type { LoadedModule } from '../kernel/code';
import type { Kernel } from '../kernel/kernel';
import type { Variable } from '../toolchain/debug-info';
import { type Frame, hasVariables } from './call-stack';
import type { Listing } from './listing';
import { sizeOf, type Value, ValueReader } from './values';
import type { ScopesView, VariableView } from './views';

const SEPARATOR = '/';

interface Node {
  path: string;
  value: Value;
}

/** The globals that the student can see declared; those that take memory come first. */
function shownGlobals({ debug }: LoadedModule): Variable[] {
  const own = debug.globals().filter(({ declaredAt }) => !declaredAt?.file.startsWith(LIBRARY_FOLDER));
  const constants = new Map(own.filter(({ location }) => location?.kind === 'constant').map((item) => [item.name, item]));
  return [...own.filter(({ location }) => location?.kind !== 'constant'), ...constants.values()];
}

/** The variables that one frame can see, at the machine's present step. */
export class Scopes {
  private readonly reader: ValueReader;
  private readonly roots: Record<keyof ScopesView, Node[]>;

  /** Without a frame there are only the I/O module's globals. */
  constructor(
    private readonly listing: Listing,
    private readonly kernel: Kernel,
    private readonly frame: Frame | undefined,
  ) {
    const { machine, allocator, code } = kernel;
    this.reader = new ValueReader({
      read: (address, length) => machine.virtual.read(address, length, machine.state.space),
      nameAt: (address) => listing.nameAt(address),
      roomInBlock: (address) => {
        const heap = address < 0 ? allocator.user : allocator.io;
        const block = heap.blockAt(address);
        return block ? heap.addressOf(block) + block.size - address : 0;
      },
    });
    const module = frame ? code.moduleAt(frame.pc) : code.io;
    const scope = frame && module.debug.scopeAt(frame.pc);
    const owner = encodeURIComponent((frame && listing.functionAt(frame.pc)?.name) ?? '');
    const globals = (name: 'io' | 'user'): Node[] => this.variables(`global:${name}`, shownGlobals(code[name]));
    this.roots = {
      arguments: this.variables(`argument:${owner}`, scope?.arguments ?? []),
      locals: this.variables(`local:${owner}`, scope?.locals ?? []),
      globals: module === code.io ? globals('io') : [...globals('io'), ...globals('user')],
    };
  }

  view(): ScopesView {
    const { arguments: parameters, locals, globals } = this.roots;
    return { arguments: this.views(parameters), locals: this.views(locals), globals: this.views(globals) };
  }

  /** Empty if the path names nothing at this step, as when a pointer on the way has become null. */
  children(path: string): VariableView[] {
    let nodes = Object.values(this.roots).flat();
    for (;;) {
      const node = nodes.find((candidate) => path === candidate.path || path.startsWith(candidate.path + SEPARATOR));
      if (!node) return [];
      nodes = this.nodes(node.path, this.reader.children(node.value));
      if (node.path === path) return this.views(nodes);
    }
  }

  private views(nodes: Node[]): VariableView[] {
    return nodes.map(({ path, value }) => ({
      path,
      name: value.name,
      type: value.type.name,
      value: this.reader.describe(value),
      address: value.address === null ? null : hex(value.address),
      size: sizeOf(value),
      expandable: this.reader.children(value).length > 0,
    }));
  }

  /** Values that share a name, as a local and one that it hides do, are told apart by their order. */
  private nodes(parent: string, values: Value[]): Node[] {
    const seen = new Map<string, number>();
    return values.map((value) => {
      const earlier = seen.get(value.name) ?? 0;
      seen.set(value.name, earlier + 1);
      const key = encodeURIComponent(value.name) + (earlier === 0 ? '' : `#${earlier}`);
      return { path: parent + SEPARATOR + key, value: this.reader.resolve(value) };
    });
  }

  private variables(parent: string, variables: Variable[]): Node[] {
    const values = variables.map(({ name, type, location }): Value =>
      location?.kind === 'constant'
        ? { name, type, address: null, constant: location.value }
        : { name, type, address: this.locate(location) },
    );
    return this.nodes(parent, values);
  }

  private locate(location: Variable['location']): Address | null {
    const {
      frame,
      kernel: { machine },
    } = this;
    if (location?.kind === 'static') return location.address;
    if (location?.kind !== 'frame' || !frame || !hasVariables(this.listing, frame)) return null;
    // A caller's other registers are not known, and unoptimised code keeps nothing in them.
    if (location.register !== 'rbp' && location.register !== 'rsp') return null;
    const address = frame[location.register] + location.offset;
    return location.indirect ? machine.virtual.quad(address, machine.state.space) : address;
  }
}
