import { type Address, lowHalf } from '../common/address';
import { InputError } from '../common/errors';
import type { SourceLine } from '../common/findings';
import { findHoles, type Hole } from '../common/holes';
import type { Program } from '../common/program';
import { text } from '../common/text';
import { LIBRARY_FOLDER, OWN_FOLDER } from '../guest/paths';
import { DebugInfo } from '../toolchain/debug-info';
import { type ElfImage, readElf } from '../toolchain/elf';

export interface LoadedModule {
  image: ElfImage;
  debug: DebugInfo;
}

/** Who wrote a line, in the order in which a finding would rather point at it. */
export const Author = { Library: 0, Scenario: 1, Skeleton: 2, Student: 3 } as const;

export interface CodeLine extends SourceLine {
  author: number;
  assembly: boolean;
}

const loadedModules = new WeakMap<Uint8Array, LoadedModule>();
const loadedCode = new WeakMap<Program, Map<string, Code>>();

export function loadModule(program: Program, name: string): LoadedModule {
  const bytes = Object.hasOwn(program.modules, name) ? program.modules[name] : null;
  if (!bytes) throw new InputError(text(`The program has no module "${name}".`, `Il programma non ha un modulo "${name}".`));
  const module = loadedModules.get(bytes) ?? { image: readElf(bytes), debug: new DebugInfo(bytes) };
  loadedModules.set(bytes, module);
  return module;
}

/** The I/O module and one user program, with their sources. It never changes, so all runs of a program share it. */
export class Code {
  private readonly lines = new Map<number, CodeLine | null>();
  private readonly holes = new Map<string, Hole[]>();

  private constructor(
    readonly io: LoadedModule,
    readonly user: LoadedModule,
    readonly sources: Program['sources'],
  ) {}

  static of(program: Program, userModule: string): Code {
    const byModule = loadedCode.get(program) ?? new Map<string, Code>();
    const code =
      byModule.get(userModule) ?? new Code(loadModule(program, 'io'), loadModule(program, userModule), program.sources);
    loadedCode.set(program, byModule.set(userModule, code));
    return code;
  }

  moduleAt(address: Address): LoadedModule {
    return address < 0 ? this.user : this.io;
  }

  isCode(address: Address): boolean {
    return this.moduleAt(address).image.segments.some(
      (segment) => segment.executable && address >= segment.address && address < segment.address + segment.size,
    );
  }

  lineAt(address: Address): CodeLine | null {
    if (!this.isCode(address)) return null;
    // Both modules are small and start at a multiple of 2^32, and a small integer is a fast key.
    const key = address < 0 ? ~lowHalf(address) : lowHalf(address);
    let line = this.lines.get(key);
    if (line === undefined) {
      const found = this.moduleAt(address).debug.lineAt(address);
      line = found && { file: found.file, line: found.line, author: this.authorOf(found), assembly: /\.s$/i.test(found.file) };
      this.lines.set(key, line);
    }
    return line;
  }

  holesIn(file: string): Hole[] {
    const holes = this.holes.get(file) ?? findHoles(this.sources[file] ?? '');
    this.holes.set(file, holes);
    return holes;
  }

  private authorOf({ file, line }: SourceLine): number {
    if (file.startsWith(LIBRARY_FOLDER)) return Author.Library;
    if (file.startsWith(OWN_FOLDER)) return Author.Scenario;
    return this.holesIn(file).some((hole) => line > hole.open && line < hole.close) ? Author.Student : Author.Skeleton;
  }
}
