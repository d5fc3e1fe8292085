import { beforeAll, expect, test } from 'vitest';
import { debugged, type Debugged, valuesOf } from './testing/debugged';

const OWN = `#include <lab.h>
enum class Colour : signed char { dark = -1, red, green };
struct Base { short id; };
struct Node : Base {
	Node* next;
	unsigned low : 3;
	int signedBits : 7;
	natq wide : 40;
	union { natw word; natb bytes[2]; };
};
struct Packet { natl length; natb data[]; };
namespace config { const natl limit = 7; }
natl matrix[2][3] = { { 1, 2, 3 }, { 4, 5, 6 } };
natw many[250];
int twice(int n) { return 2 * n; }

void inspect(Node& node, const char* text, int count)
{
	natq huge = ~0UL;
	long negative = -5;
	bool yes = true;
	char letter = '\\n';
	char unterminated[3] = { 'a', '"', (char)200 };
	Colour colour = Colour::dark, odd = (Colour)9;
	int (*function)(int) = twice;
	natl* inner = &matrix[1][2];
	Node* nothing = nullptr;
	Node* wild = (Node*)0x123456789000;
	int* block = new int[3]{ 7, 8, 9 };
	Packet* packet = (Packet*)new natb[6]{ 2, 0, 0, 0, 11, 12 };
	static int calls = 41;
	calls++;
	{
		long negative = config::limit;
		many[249] = negative; // stop
	}
	node.next = nullptr;
	delete[] block; // later
}

void main()
{
	Node first{}, second{};
	first.id = 1; first.next = &second; first.low = 5; first.signedBits = -3; first.wide = 0xabcdef0123; first.word = 0x102;
	second.id = 2; second.next = &first;
	inspect(first, "tab\\there", 3);
	send(0x0a000001, "hello", 5);
	terminate_p();
}
`;

let session: Debugged;
let stop: number;
beforeAll(async () => {
  session = await debugged(OWN);
  stop = session.reach('// stop');
});

/** Follows names down from the variables of the innermost frame. */
function find(step: number, ...names: string[]) {
  const { debug } = session;
  const [first, ...rest] = names;
  const root = Object.values(debug.scopesAt(step, 0)).flat().find(({ name }) => name === first)!;
  return rest.reduce((parent, child) => debug.childrenAt(step, 0, parent.path).find(({ name }) => name === child)!, root);
}

const childrenOf = (step: number, ...names: string[]) => valuesOf(session.debug.childrenAt(step, 0, find(step, ...names).path));

test('scalars read as in the source', () => {
  const { arguments: parameters, locals } = session.debug.scopesAt(stop, 0);
  expect(valuesOf([...parameters, ...locals])).toMatchObject({
    count: '3',
    text: expect.stringMatching(/^0xffff8000\w{8} "tab\\there"$/),
    huge: '18446744073709551615 (0xffffffffffffffff)',
    yes: 'true',
    letter: "10 '\\n'",
    unterminated: '"a\\"\\xc8"',
    colour: 'dark',
    odd: '9',
    function: expect.stringMatching(/ <twice>$/),
    inner: expect.stringMatching(/ <matrix\[1\]\[2\]>$/),
    nothing: '0x0',
    calls: '42',
  });
});

test('a hidden local keeps its own value and path', () => {
  const both = session.debug.scopesAt(stop, 0).locals.filter(({ name }) => name === 'negative');
  expect(both.map(({ value }) => value)).toEqual(['-5', '7']);
  expect(both[0].path).not.toBe(both[1].path);
});

test('a reference opens as its struct, with bases, bit fields and anonymous members', () => {
  expect(find(stop, 'node')).toMatchObject({ type: 'Node&', size: 32, address: session.debug.scopesAt(stop, 1).locals[0].address });
  expect(childrenOf(stop, 'node')).toMatchObject({
    Base: '{id = 1}', low: '5', signedBits: '-3', wide: '737894400291 (0xabcdef0123)', word: '258', bytes: '{2, 1}',
  });
});

test('pointers can be followed round a cycle, but not to nowhere', () => {
  expect(childrenOf(stop, 'node', 'next', 'next', 'next', 'Base')).toEqual({ id: '2' });
  expect(childrenOf(stop, 'inner')).toEqual({ '*inner': '6' });
  expect(['nothing', 'wild', 'function', 'count'].map((name) => find(stop, name).expandable)).toEqual([false, false, false, false]);
});

test('a pointer into the heap, and a flexible array, reach to the end of their block', () => {
  expect(childrenOf(stop, 'block')).toEqual({ '[0]': '7', '[1]': '8', '[2]': '9' });
  expect(childrenOf(stop, 'packet')).toEqual({ length: '2', data: '{11, 12}' });
});

test('a long array opens in ranges, and a path holds from one step to the next', () => {
  const { debug, reach } = session;
  const later = reach('// later');
  expect(Object.keys(childrenOf(stop, 'many'))).toEqual(['[0…99]', '[100…199]', '[200…249]']);
  const { path } = find(stop, 'many', '[200…249]');
  expect([stop, later].map((step) => valuesOf(debug.childrenAt(step, 0, path))['[249]'])).toEqual(['0', '7']);
  expect(debug.childrenAt(later, 0, find(stop, 'node', 'next', 'Base').path)).toEqual([]);
});

test("globals are the driver's, and also the program's in its own frames; never the library's", () => {
  const { debug, reach } = session;
  const driver = ['myaddr', 'net', 'MAX_PAYLOAD', 'DIM_RING', 'PACKET_ALIGNMENT', 'PRIO', 'LIV'];
  const names = (step: number, frame: number) => debug.scopesAt(step, frame).globals.map(({ name }) => name).sort();
  expect(names(reach('packet->len = len'), 0)).toEqual(driver.toSorted());
  expect(names(stop, 99)).toEqual(driver.toSorted());
  expect(names(stop, 0)).toEqual([...driver, 'config::limit', 'many', 'matrix'].sort());
  expect(valuesOf(debug.scopesAt(stop, 0).globals)).toMatchObject({ matrix: '{{1, 2, 3}, {4, 5, 6}}', 'config::limit': '7' });
});

test("a primitive sees its caller's buffer and its own packet", () => {
  const step = session.reach('natl tail = inputl');
  expect(find(step, 'buf').value).toMatch(/"hello"$/);
  expect(childrenOf(step, 'packet')).toMatchObject({ dst: '167772161 (0xa000001)', len: '5', payload: expect.stringMatching(/^"hello/) });
});

test('arguments have no value until the prologue has stored them', () => {
  const entry = session.reach('call c_send') + 1;
  expect(valuesOf(session.debug.scopesAt(entry, 0).arguments)).toEqual({ dst: '?', buf: '?', len: '?' });
});
