import { beforeAll, describe, expect, test } from 'vitest';
import { debugged, type Debugged, valuesOf } from './testing/debugged';
import type { Direction, Motion } from './views';

const OWN = `#include <lab.h>
char greeting[] = "hello";
int factorial(int n)
{
	if (n < 2)
		return 1;
	int rest = factorial(n - 1);
	return n * rest;
}
void helper(natq)
{
	printf("helper");
	terminate_p(); // helper
}
void main()
{
	int product = factorial(4);

	// nothing here
	send(1, greeting, 5);
	activate_p(helper, 0, 5, LIV_UTENTE);
	delay(1);
	send(2, greeting, product / 6);
	terminate_p(); // main
}
`;
const STUB = `	push %rbx
	push %rcx
	lea a_send(%rip), %rbx
	xchg %rbx, %rdi; mov $9, %ecx; repne scasb; mov %rbx, %rdi
	call c_send
	pop %rcx
	pop %rbx
`;

let session: Debugged;
beforeAll(async () => {
  session = await debugged(OWN, [['\tcall c_send\n', STUB]]);
  expect(session.run.outcome).toBe('finished');
});

function walk(from: number, motion: Motion, count: number, direction: Direction = 'forward') {
  let step = from;
  return Array.from({ length: count }, () => session.sourceAt((step = session.move(step, motion, direction))));
}

describe('breakpoints', () => {
  test('continue stops at each hit in either direction, then at the end of the run', () => {
    const { move, line, debug, run } = session;
    const breakpoints = [line('if (n < 2)')];
    const hits = [0];
    while (hits.at(-1) !== run.steps) hits.push(move(hits.at(-1)!, 'continue', 'forward', breakpoints));
    expect(hits.slice(1, -1).map((step) => valuesOf(debug.scopesAt(step, 0).arguments).n)).toEqual(['4', '3', '2', '1']);
    expect(hits.slice(1).map((step) => move(step, 'continue', 'back', breakpoints))).toEqual(hits.slice(0, -1));
  });

  test('one on a line without code, or on a heading, binds to the next statement', () => {
    const { reach, sourceAt } = session;
    expect(sourceAt(reach('// nothing here'))).toBe('send(1, greeting, 5);');
    expect(sourceAt(reach('int factorial(int n)'))).toBe('if (n < 2)');
    expect(sourceAt(reach('a_send:'))).toBe('push %rbx');
  });

  test('one that binds to nothing never stops', () => {
    const { move, run } = session;
    expect(
      move(0, 'continue', 'forward', [
        { file: 'io/io.cpp', line: 9999 },
        { file: 'gone.cpp', line: 1 },
      ]),
    ).toBe(run.steps);
  });

  test('one interrupts stepping over a call', () => {
    const { move, reach, line, sourceAt } = session;
    expect(sourceAt(move(reach('send(1,'), 'over', 'forward', [line('packet->dst = dst')]))).toBe('packet->dst = dst;');
  });
});

describe('stepping', () => {
  test('into goes through the gate and the stub, and never into the library', () => {
    expect(walk(session.reach('send(1,'), 'into', 10)).toEqual([
      ...STUB.split('\n')
        .slice(0, 5)
        .map((source) => source.trim()),
      'if (len >= MAX_PAYLOAD)',
      'if (!access(buf, len, false, false)) {',
      'msg* packet = new (PACKET_ALIGNMENT) msg;',
      'if (!packet)',
      'packet->src = myaddr;',
    ]);
  });

  test('into and back into visit the same steps over the whole run', () => {
    const { move, run, debug } = session;
    const stops = [0];
    while (stops.at(-1) !== run.steps) stops.push(move(stops.at(-1)!, 'into'));
    expect(stops.length).toBeGreaterThan(100);
    expect(stops.slice(1).map((step) => move(step, 'into', 'back'))).toEqual(stops.slice(0, -1));
    const fileAt = (step: number) => debug.stateAt(step).disassembly.find(({ current }) => current)?.at?.file;
    const files = new Set(stops.slice(1, -1).map(fileAt));
    expect(files).toEqual(new Set(['io/io.cpp', 'io/io.s', 'utente/utente.cpp']));
  });

  test('over stays in its process while others run, in both directions', () => {
    const lines = [
      'int product = factorial(4);',
      'send(1, greeting, 5);',
      'activate_p(helper, 0, 5, LIV_UTENTE);',
      'delay(1);',
      'send(2, greeting, product / 6);',
      'terminate_p(); // main',
    ];
    expect(walk(session.reach(lines[0]), 'over', 5)).toEqual(lines.slice(1));
    expect(walk(session.reach(lines[5]), 'over', 5, 'back')).toEqual(lines.slice(0, 5).reverse());
  });

  test('over stays in its own call of a recursive function', () => {
    const { move, reach, debug } = session;
    const next = move(reach('int rest'), 'over');
    expect(valuesOf(debug.scopesAt(next, 0).locals)).toEqual({ rest: '6' });
    expect(move(next, 'over', 'back')).toBe(reach('int rest'));
  });

  test('over in assembly is not misled by pushes, and follows iretq', () => {
    const rest = [
      ...STUB.trim()
        .split('\n')
        .slice(1)
        .map((source) => source.trim()),
      'iretq',
    ];
    expect(walk(session.reach('push %rbx'), 'over', 8)).toEqual([...rest, 'activate_p(helper, 0, 5, LIV_UTENTE);']);
  });

  test('out goes to the caller, through the gate, forwards and backwards', () => {
    const inside = session.reach('packet->len = len');
    expect(walk(inside, 'out', 2)).toEqual(['pop %rcx', 'activate_p(helper, 0, 5, LIV_UTENTE);']);
    expect(walk(inside, 'out', 2, 'back')).toEqual(['call c_send', 'send(1, greeting, 5);']);
  });

  test('out of a gate that the program enters by itself stops beside the int', async () => {
    const direct = 'asm volatile("int $0x48; nop" :: "D"(1), "S"(greeting), "d"(1) : "rax");';
    const { reach, move, debug } = await debugged(OWN.replace('// nothing here', direct));
    const instructionAt = (step: number) => debug.stateAt(step).disassembly.find(({ current }) => current)?.text;
    const stub = reach('call c_send');
    expect([move(stub, 'out', 'back'), move(stub, 'out')].map(instructionAt)).toEqual([expect.stringMatching(/^int /), 'nop']);
  });

  test('from within the library, stepping starts at the line that called it', () => {
    const step = session.run.events.find(({ what }) => what.kind === 'port' && what.register === 'TAIL')!.step;
    expect([session.sourceAt(step), ...walk(step, 'over', 1), ...walk(step, 'out', 1)]).toEqual([
      'natl tail = inputl(net.iTAIL);',
      'if (ring_full(tail, net.oldest)) {',
      'pop %rcx',
    ]);
  });

  test('over the end of a process stops in whichever runs next', () => {
    const { move, reach, debug } = session;
    const last = reach('// helper');
    const next = debug.stateAt(move(last, 'over'));
    expect(next.at).not.toBeNull();
    expect(next.processes.map(({ id }) => id)).not.toContain(debug.stateAt(last).process);
  });

  test('a step by instruction stays within the run', () => {
    const { move, run } = session;
    const moves = [move(0, 'instruction', 'back'), move(7, 'instruction'), move(7, 'instruction', 'back')];
    expect([...moves, move(run.steps, 'instruction')]).toEqual([0, 8, 6, run.steps]);
  });

  test('other calls may come between the yields of a motion', () => {
    const { debug, line, reach, run } = session;
    const moving = debug.move(0, 'continue', 'forward', [line('// main')]);
    let next = moving.next();
    let yields = 0;
    for (; !next.done; next = moving.next()) debug.stateAt(++yields % 2 === 0 ? 0 : run.steps);
    expect([next.value, yields > 0]).toEqual([reach('// main'), true]);
  });
});

describe('the call stack', () => {
  test('holds every recursive call, each with its own variables', () => {
    const { reach, debug, stackAt } = session;
    const step = reach('return 1;');
    expect(stackAt(step)).toEqual(['factorial', 'factorial', 'factorial', 'factorial', 'main']);
    expect([0, 1, 2, 3].map((frame) => valuesOf(debug.scopesAt(step, frame).arguments).n)).toEqual(['1', '2', '3', '4']);
  });

  test('leads back to the caller at every instruction of a primitive', () => {
    const { run, debug, source } = session;
    const [entry, exit] = ['call', 'return'].map((kind) => run.events.find(({ what }) => what.kind === kind)!.step);
    const stacks = new Set<string>();
    for (let step = entry; step < exit; step++) {
      const { frames } = debug.stateAt(step);
      stacks.add(frames.map(({ name }) => name).join(' < '));
      expect(source(frames.at(-1)!.at)).toBe('send(1, greeting, 5);');
      expect(valuesOf(debug.scopesAt(step, frames.length - 1).locals)).toEqual({ product: '24' });
    }
    const below = 'c_send < a_send < main';
    expect([...stacks]).toEqual([
      'a_send < main',
      below,
      `ring_full < ${below}`,
      `ring_next < ring_full < ${below}`,
      `ring_next < ${below}`,
    ]);
  });

  test('after a ret in place of iretq, it points at the ret', async () => {
    const { sourceAt, run } = await debugged(OWN, [['\tiretq', '\tret # wrong']]);
    expect([run.findings[0].code, sourceAt(run.steps)]).toEqual(['bad-return', 'ret # wrong']);
  });
});
