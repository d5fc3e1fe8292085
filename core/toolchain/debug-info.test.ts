import { beforeAll, describe, expect, test } from 'vitest';
import { InputError } from '../common/errors';
import { Random } from '../common/random';
import { DebugInfo } from './debug-info';
import { readElf } from './elf';
import { ElfFile } from './elf-file';
import { linked } from './testing/builds';

const CPP = `#include "../include/types.h"
enum Mode { IDLE, BUSY = 5 };
struct Base { int id; };
struct Card : Base { natl mutex; char buf[3][4]; Card* next; unsigned low : 3, high : 7; union { short word; Mode mode; }; int size(); };
Card cards[2];
namespace pci { static const char* name = "ce"; bool next(int) { return name; } }
const natl LIMIT = 8;
int Card::size() { return id; }
Card& operator+(Card& card, int) { return card; }
extern "C" int helper();
extern "C" int c_send(const char* text, natl length)
{
  int total = helper();
  for (natl i = 0; i < LIMIT; i++) {
    char letter = text[i];
    total += twice(letter);
  }
  return total + length;
}
`;
const ASSEMBLY = `#include "numbers.h"
.macro two_steps
  nop
  nop
.endm
.global _start
_start:
  two_steps
  int $VECTOR
a_send:
  call c_send
  iretq
.data
counter: .quad 0
`;
const FILES = {
  'io/io.cpp': CPP,
  'io/io.s': ASSEMBLY,
  'include/types.h': 'typedef unsigned int natl;\ninline int twice(int n)\n{ return 2 * n; }\n',
  'include/numbers.h': '\n\n#define VECTOR 0x42\n',
  'lib/lib.cpp': 'int unused_count;\nint unused() { return unused_count; }\nextern "C" int helper() { return 1; }\n',
};

describe.each(['0x10000000000', '0xffff800000000000'])('a module linked at %s', (base) => {
  let info: DebugInfo;
  const at = (name: string) => info.symbolAddress(name)!;
  const addressOfLine = (line: number) => {
    const { start, end } = info.functionAt(at('c_send'))!;
    const addresses = Array.from({ length: end - start }, (_, index) => start + index);
    return addresses.find((address) => info.lineAt(address)?.line === line)!;
  };

  beforeAll(async () => {
    info = new DebugInfo(await linked(FILES, { base }));
  });

  test('gives lines by the keys of the request', () => {
    expect(info.lineAt(at('c_send'))).toEqual({ file: 'io/io.cpp', line: 12 });
    expect(info.lineAt(at('twice'))).toEqual({ file: 'include/types.h', line: 3 });
    expect(info.lineAt(at('helper'))).toEqual({ file: 'lib/lib.cpp', line: 3 });
    expect([info.lineAt(0), info.lineAt(4), info.lineAt(at('cards'))]).toEqual([null, null, null]);
  });

  test('puts the instructions of a macro on the line that uses it', () => {
    expect([0, 1, 2, 4].map((offset) => info.lineAt(at('_start') + offset))).toEqual([8, 8, 9, 11].map((line) => ({ file: 'io/io.s', line })));
  });

  test('names functions and labels', () => {
    expect(info.functionAt(at('_start') + 3)).toEqual({ name: '_start', start: at('_start'), end: at('a_send') });
    const names = ['a_send', 'c_send', 'pci::next', 'Card::size', '_ZplR4Cardi'].map((name) => info.functionAt(at(name) + 1)?.name);
    expect(names).toEqual(['a_send', 'c_send', 'pci::next', 'Card::size', 'operator+']);
    expect([info.functionAt(at('cards')), info.symbolAddress('unused')]).toEqual([null, null]);
  });

  test('names the parts of globals', () => {
    const names = [0, 4, 13, 24, 32, 36, 44].map((offset) => info.nameOf(at('cards') + offset));
    expect(names).toEqual(['[0].id', '[0].mutex', '[0].buf[1][1]', '[0].next', '[0].low', '[0].word', '[1].mutex'].map((path) => `cards${path}`));
    expect([info.nameOf(at('pci::name')), info.nameOf(at('counter')), info.nameOf(at('c_send'))]).toEqual(['pci::name', 'counter', null]);
  });

  test('describes globals and their types', () => {
    const globals = Object.fromEntries(info.globals().map((variable) => [variable.name, variable]));
    expect(Object.keys(globals).sort()).toEqual(['LIMIT', 'cards', 'pci::name']);
    expect(globals.LIMIT).toMatchObject({ location: { kind: 'constant', value: 8 }, type: { name: 'const natl', signed: false, size: 4 } });
    expect(globals.cards).toMatchObject({ declaredAt: { file: 'io/io.cpp', line: 5 }, type: { name: 'Card[2]', count: 2, size: 80 } });
    const [parent, , buf, next, , high, union] = globals.cards.type.element.members;
    expect([parent.isBase, buf.type.name, next.type.name, next.type.target().size]).toEqual([true, 'char[3][4]', 'Card*', 40]);
    expect(high).toMatchObject({ offset: 32, bits: { shift: 3, width: 7 } });
    expect(union.type.members[1].type.values).toEqual([{ name: 'IDLE', value: 0 }, { name: 'BUSY', value: 5 }]);
  });

  test('lists the variables of the enclosing blocks only', () => {
    const inner = info.scopeAt(addressOfLine(16))!;
    expect(inner.arguments.map((item) => `${item.type.name} ${item.name}`)).toEqual(['const char* text', 'natl length']);
    expect(inner.arguments[0].location).toEqual({ kind: 'frame', register: 'rbp', offset: -8, indirect: false });
    expect(inner.locals.map((item) => item.name)).toEqual(['total', 'i', 'letter']);
    expect(info.scopeAt(addressOfLine(18))!.locals.map((item) => item.name)).toEqual(['total']);
    expect(info.scopeAt(at('Card::size'))!.arguments.map((item) => item.name)).toEqual(['this']);
    expect(info.scopeAt(at('a_send'))).toBeNull();
  });

  test('knows where a prologue ends', () => {
    expect([info.bodyStart(at('c_send')), info.bodyStart(at('a_send'))]).toEqual([addressOfLine(13), null]);
  });
});

test('a damaged module gives an InputError or an answer, and nothing else', async () => {
  const original = await linked(FILES);
  const addresses = readElf(original).symbols.map((symbol) => symbol.address + 20);
  const sections = ['.debug_info', '.debug_abbrev', '.debug_line', '.symtab'].map((name) => new ElfFile(original).section(name).bytes);
  const regions = [[0, 240], [original.length - 900, 900], ...sections.map((bytes) => [bytes.byteOffset, bytes.length])];
  const generator = new Random(1);
  const random = (limit: number) => generator.below(limit);
  const outcomes = { read: 0, refused: 0 };
  for (let round = 0; round < 2000; round++) {
    const bytes = Uint8Array.from(original).subarray(0, round % 50 === 0 ? random(original.length) : original.length);
    const [start, length] = regions[random(regions.length)];
    for (let edits = 1 + random(4); edits > 0; edits--) bytes[start + random(length)] = [0, 0xff, 0x80, random(256)][random(4)];
    try {
      readElf(bytes);
      const info = new DebugInfo(bytes);
      for (const address of addresses) {
        info.lineAt(address);
        info.bodyStart(address);
        info.nameOf(address);
        info.scopeAt(address)?.arguments.forEach(({ type }) => type.kind === 'pointer' && type.target());
      }
      info.symbolAddress('cards');
      outcomes.read++;
    } catch (error) {
      expect(error, `round ${round}`).toBeInstanceOf(InputError);
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(200);
}, 60_000);
