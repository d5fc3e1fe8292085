import { posix } from 'node:path';
import type { SourceLine } from '../common/findings';
import { LIMITS } from './limits';
import type { Unit } from './unit';

export const FILE_REFUSAL = 'cannot read this file from here';
const MACRO_REFUSAL = 'this directive is not supported';
const MAX_DEPTH = 8;
const MAX_INCLUSIONS = 1000;
const LINE_MARKER = /^# (\d+) "([^"]*)"/;
const INCLUDE = /^\s*((?:[\w.$]+:\s*)?)\.(include|incbin)\s+"([^"]+)"\s*(?:,\s*(\w+)\s*(?:,\s*(\w+)\s*)?)?(?:(?:#|\/\/).*)?$/i;

function spellings(word: string): string[] {
  return [...word].reduce((heads, letter) => {
    const forms = [...new Set([letter, letter.toUpperCase()])];
    return heads.flatMap((head) => forms.map((form) => head + form));
  }, ['']);
}

function shadow(directive: string, refusal: string): string {
  return spellings(directive).map((name) => `.macro ${name} a:vararg;.error "${refusal}";.endm;`).join('');
}

let guard: string | null = null;

/**
 * The assembler opens files behind the back of clang's file system, and macros can spell a directive that no scan of the text
 * would see. But it looks a name up among the macros first, so this line shadows every spelling of the two directives that
 * read a file, and of the two that could lift the shadow.
 */
export function assemblerGuard(): string {
  guard ??= shadow('.include', FILE_REFUSAL) + shadow('.incbin', FILE_REFUSAL)
    + shadow('.purgem', MACRO_REFUSAL) + shadow('.macros_off', MACRO_REFUSAL);
  return guard;
}

/** What the assembler is given, with the place that each of its lines came from. */
export interface Assembly {
  text: string;
  origins: SourceLine[];
}

/** Puts the guard ahead of preprocessed assembly, and carries out the plain `.include` and `.incbin` lines in its stead. */
export function confineAssembly({ path: source, files, includeDirs }: Unit, preprocessed: string): Assembly {
  const lines: string[] = [];
  const origins: SourceLine[] = [];
  let inclusions = 0;
  let includedSize = 0;

  function emit(line: string, origin: SourceLine): void {
    lines.push(line);
    origins.push(origin);
  }

  function find(name: string, from: string): string | undefined {
    if (posix.isAbsolute(name) || inclusions >= MAX_INCLUSIONS || includedSize > LIMITS.fileSize) return undefined;
    return ['.', posix.dirname(from), ...includeDirs].map((folder) => posix.join(folder, name)).find((path) => files.has(path));
  }

  function copy(content: string, start: string, depth: number): void {
    let next: SourceLine = { file: start, line: 1 };
    for (const line of content.split('\n')) {
      const here = next;
      const marker = LINE_MARKER.exec(line);
      next = marker ? { file: marker[2], line: Number(marker[1]) } : { file: here.file, line: here.line + 1 };
      const [, label, directive, name, skip, count] = (depth < MAX_DEPTH && INCLUDE.exec(line)) || [];
      const path = name === undefined ? undefined : find(name, here.file);
      if (path === undefined) {
        emit(line, here);
        continue;
      }
      const included = files.get(path) ?? '';
      inclusions++;
      includedSize += included.length;
      if (directive.toLowerCase() === 'incbin') {
        const bytes = Buffer.from(included).subarray(Number(skip ?? 0)).subarray(0, Number(count ?? Infinity));
        emit(`${label} .byte ${bytes.join(',')}`, here);
        continue;
      }
      emit(label, here);
      emit(`# 1 "${path}"`, here);
      copy(included, path, depth + 1);
      emit(`# ${next.line} "${next.file}"`, here);
    }
  }

  emit(assemblerGuard(), { file: source, line: 1 });
  copy(preprocessed, source, 0);
  return { text: `${lines.join('\n')}\n`, origins };
}
