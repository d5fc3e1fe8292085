import { expect, it } from 'vitest';
import { compiled, type Edit, edited, recorded, solved } from '../exercises/testing/drivers';

const ID = '2018-06-13';

async function run(program: string, edits: Edit[] = []) {
  const sources = { ...edited(solved(ID), edits), 'utente/utente.cpp': `#include <lab.h>\n${program}` };
  const result = recorded(await compiled(ID, sources), 'own');
  const output = result.events.map(({ what }) =>
    what.kind === 'console' ? what.text : what.kind === 'log' ? `[${what.text}]` : '',
  );
  return { ...result, output: output.join(''), codes: result.findings.map(({ code }) => code) };
}

const SAY = 'void say(natq letter) { printf("%c", letter); terminate_p(); }\n';

it('runs by priority, first come first served among equals, and never preempts for a new process', async () => {
  const { output } = await run(`${SAY}void main() {
    lab_spawn(say, 'c', 5); lab_spawn(say, 'a', 9); lab_spawn(say, 'd', 5); lab_spawn(say, 'b', 9); printf("m"); }`);
  expect(output).toBe('mabcd');
});

it('wakes waiters by priority, and preempts only for a strictly higher one', async () => {
  const { output } = await run(`natl gate;
    void waiter(natq letter) { sem_wait(gate); printf("%c", letter); terminate_p(); }
    void opener(natq) { delay(1); for (int i = 0; i < 3; i++) { sem_signal(gate); printf("s"); } terminate_p(); }
    void main() { gate = sem_ini(0);
      lab_spawn(waiter, 'L', 4); lab_spawn(waiter, 'E', 5); lab_spawn(waiter, 'H', 6); lab_spawn(opener, 0, 5); }`);
  expect(output).toBe('HsssEL');
});

it('wakes sleepers in time order, 50 ms a tick, however long they sleep', async () => {
  const { output, events, codes } = await run(`void nap(natq ticks) { delay(ticks); printf("%d ", ticks); terminate_p(); }
    void main() { lab_spawn(nap, 5000, 9); lab_spawn(nap, 2, 8); lab_spawn(nap, 0, 7); }`);
  expect([output, codes]).toEqual(['0 2 5000 ', []]);
  expect(Math.floor(events.at(-1)!.time / 50e6)).toBe(5000);
});

it('lets a user program compute for long, with the card working meanwhile', async () => {
  const { output, codes } = await run(`char text[4];
    void main() { send(1, text, 4); natq sum = 0; for (natq i = 0; i < 600000; i++) sum += i; printf("%lu %u", sum, lab_register(0)); }`);
  expect([output, codes]).toEqual(['179999700000 1', []]);
});

it('answers access, trasforma and PCI reads as the course describes', async () => {
  const probe = `char local; natb bus = 0, dev = 0, fun = 0;
    bool found = pci::find_dev(bus, dev, fun, 0x1234, 0xedce);
    flog(LOG_INFO, "%d%d%d%d%d %d%d %d %x %x", access(buf, 4, true), access(buf, 0, true), access(&local, 1, false, false),
      access((void*)-64L, 8, true), access((void*)-64L, 8, true, false), trasforma((void*)0x200005) == 0x200005, trasforma((void*)0) == 0,
      found, pci::read_confl(bus, dev, fun, 0), pci::read_confw(bus, dev + 1, fun, 0));
    if (len >=`;
  const { output } = await run('char text[4]; void main() { send(1, text, 4); }', [['if (len >=', probe]]);
  expect(output).toBe('[11001 11 1 1234edce ffff]');
});

it.each([
  ['a system semaphore used from user level', 'void main() { sem_wait(1025); }', 'bad-semaphore', /1025/],
  ['a body that returns', 'void body(natq) {} void main() { lab_spawn(body, 0, 5); }', 'page-fault', /terminate_p/],
  ['a priority above its own', `${SAY}void main() { lab_spawn(say, 0, 2000); }`, 'cpu-exception', /priority 2000/],
  ['a port access from user level', 'void main() { inputl(0xc000); }', 'cpu-exception', /system level/],
  ['a system-only call from user level', 'void main() { asm("int $0x31"); }', 'missing-gate', /user level/],
  ['endless recursion', 'int f(int n) { return f(n + 1) + 1; } void main() { f(0); }', 'stack-overflow', /65536/],
  ['a wait that nobody ends', 'void main() { sem_wait(sem_ini(0)); }', 'deadlock', /main waits for ever/],
  ['endless sleeping', 'void main() { for (;;) delay(1); }', 'runaway', /slept/],
])('reports %s at its line', async (_name, program, code, message) => {
  const { findings } = await run(program);
  expect(findings).toMatchObject([{ code, file: 'utente/utente.cpp', message: { en: expect.stringMatching(message) } }]);
});

it('lets a driver bring its own min, placement new and allocator wrappers', async () => {
  const own = `template <class T> T min(T a, T b) { flog(LOG_INFO, "min"); return a < b ? a : b; }
    inline void* operator new(size_t, void* place) { return place; }
    void* mem_alloc(natl size) { flog(LOG_INFO, "alloc"); return alloca(size); }
    extern "C" bool c_send`;
  const use = 'dealloca(new (mem_alloc(min(len, 8u))) char);\n\tif (len >=';
  const { output, codes } = await run('char text[4]; void main() { send(1, text, 4); }', [
    ['extern "C" bool c_send', own],
    ['if (len >=', use],
  ]);
  expect([output, codes]).toEqual(['[min][alloc]', []]);
});
