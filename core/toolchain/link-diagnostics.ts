import { posix } from 'node:path';
import type { SourceLine } from '../common/findings';
import type { Diagnostic } from '../common/results';
import type { Text } from '../common/text';
import { absoluteAddressAdvice, duplicateAdvice, undefinedAdvice } from './advice';
import { printable, sourceLine } from './diagnostics';
import type { DefinedSymbol } from './elf-file';
import { plainName } from './mangling';
import type { Unit } from './unit';

export interface LinkInput {
  unit: Unit;
  /** The object's file name, as the linker's messages give it. */
  name: string;
  definitions: () => DefinedSymbol[];
}

interface Place extends SourceLine {
  column: number;
  unit: Unit;
}

const OBJECT = /\d+\.(?:source|library)\.o/;
const OBJECT_PLACE = new RegExp(`${OBJECT.source}(:\\(.*?\\)+: )?`, 'g');
/** `io.cpp:12 (io/io.cpp:12)`, or the first part alone when the two are the same. */
const SOURCE_PLACE = /([^\s():][^():]*):(\d+)\)?$/m;
const MAX_USES = 3;

/** Reads lld's messages, and moves each to the line that uses or defines the symbol. */
export function linkerDiagnostics(messages: string, inputs: LinkInput[]): Diagnostic[] {
  return messages.split(/^(?:\S+: )?(?=(?:error|warning): )/m).flatMap((block) => {
    const [, severity, headline] = /^(error|warning): (.*)/.exec(block) ?? [];
    if (headline === undefined || headline.startsWith('too many errors')) return [];
    if (headline.startsWith('cannot find entry symbol')) return linkerDiagnostics('error: undefined symbol: _start', inputs);
    if (severity === 'warning') return [];
    const [, kind, symbol = ''] = /^(undefined|duplicate) (?:hidden |protected )?symbol: (.*)/.exec(headline) ?? [];
    const name = identifierOf(symbol || (/(?:references|symbol) '([^']+)'/.exec(headline)?.[1] ?? ''));
    const places = placesOf(block, name, inputs);
    const message = printable(headline.replace(OBJECT_PLACE, ''));
    if (kind === 'duplicate') {
      const [first, second = first] = places;
      const note: Diagnostic = { ...diagnosticAt(first, 'also defined here', null), severity: 'note' };
      return [diagnosticAt(second, message, duplicateAdvice(name)), note];
    }
    const advice = kind ? undefinedAdvice(symbol, name, namesakeOf(name, inputs)) : absoluteAddressAdvice(message);
    return places.slice(0, MAX_USES).map((place) => diagnosticAt(place, message, advice));
  });
}

function diagnosticAt({ file, line, column }: Place, message: string, advice: Text | null): Diagnostic {
  return { file, line, column, severity: 'error', message, ...(advice && { advice }) };
}

/** `send` for `net::send(char const*)`. */
function identifierOf(symbol: string): string {
  return /[\w.$]*$/.exec(symbol.slice(0, 500).split('(')[0])?.[0] ?? '';
}

/** A definition that the reference was probably meant for. */
function namesakeOf(name: string, inputs: LinkInput[]): DefinedSymbol | null {
  return inputs.flatMap((input) => input.definitions()).find((symbol) => plainName(symbol.name) === name) ?? null;
}

/** The places that a message names, in the sources rather than the library if possible. Never empty. */
function placesOf(block: string, name: string, inputs: LinkInput[]): Place[] {
  const [headline, ...mentions] = block.split(/^>>> (?:referenced by|defined at) /m);
  const places = (mentions.length > 0 ? mentions : [headline]).flatMap((mention) => {
    const object = OBJECT.exec(mention)?.[0] ?? OBJECT.exec(headline)?.[0];
    const unit = inputs.find((input) => input.name === object)?.unit;
    if (!unit || unit.isLibrary) return [];
    const [, file = '', line] = SOURCE_PLACE.exec(mention) ?? [];
    const at = { file: posix.normalize(file.replaceAll('\\', '/')), line: Number(line) };
    return [unit.files.has(at.file) && at.line > 0 ? placeAt(unit, at, name) : firstMention(unit, name)];
  });
  return places.length > 0 ? places : [firstMention(inputs[0].unit, name)];
}

function wordColumn(line: string, word: string): number {
  return [...line.matchAll(/[\w.]+/g)].find((match) => match[0] === word)?.index ?? -1;
}

function placeAt(unit: Unit, at: SourceLine, name: string): Place {
  const line = sourceLine(unit.files, at);
  const column = wordColumn(line, name);
  return { ...at, unit, column: 1 + (column >= 0 ? column : Math.max(line.search(/\S/), 0)) };
}

/** Data has no line information, so its symbols are looked for in the text. */
function firstMention(unit: Unit, name: string): Place {
  const lines = (unit.files.get(unit.path) ?? '').split('\n');
  const index = lines.findIndex((line) => wordColumn(line.replace(/(\/\/|#|\.glob|\.extern).*/i, ''), name) >= 0);
  return placeAt(unit, { file: unit.path, line: Math.max(index, 0) + 1 }, name);
}
