import { beforeAll, describe, expect, test } from 'vitest';
import { InputError } from '../common/errors';
import { NO_PROCESS } from '../common/events';
import { Random } from '../common/random';
import { drain } from '../exercises/testing/drivers';
import type { DeviceFactory } from '../machine/device';
import { DEFAULT_SCHEDULE } from '../search/schedule';
import { findScenario, Simulation } from '../search/simulation';
import { Debugger } from './debugger';
import { debugged, type Debugged } from './testing/debugged';
import { Timeline } from './timeline';
import type { WriteTarget } from './views';

const OWN = `#include <lab.h>
char greeting[] = "hello";
char pages[3 * 4096];
natl untouched = 1, same = 1, done;
void waiter(natq)
{
	sem_wait(done);
	terminate_p();
}
void main()
{
	done = sem_ini(0);
	activate_p(waiter, 0, 5, LIV_UTENTE);
	same = 1;
	pages[9000] = 1;
	for (natl round = 0; round < 400; round++) {
		send(round, greeting, 5);
		delay(1);
	}
	sem_signal(done);
	terminate_p();
}
`;

let session: Debugged;
beforeAll(async () => {
  session = await debugged(OWN);
  expect([session.run.outcome, session.run.steps > 100_000]).toEqual(['finished', true]);
});

describe('time travel', () => {
  const everything = (debug: Debugger, step: number) => {
    const state = debug.stateAt(step);
    const stack = state.registers.find(({ name }) => name === 'rsp')!.value;
    return [state, debug.scopesAt(step, 0), debug.memoryAt(step, 'virtual', stack, 8)];
  };

  test('a step looks the same however it is reached', () => {
    const { fresh, run } = session;
    const random = new Random(1);
    const steps = [0, 1, 32_767, 32_768, run.steps, ...Array.from({ length: 40 }, () => random.below(run.steps))];
    const inOrder = fresh();
    const expected = new Map(steps.toSorted((a, b) => a - b).map((step) => [step, everything(inOrder, step)]));
    const jumping = fresh();
    drain(jumping.warmUp());
    for (const step of steps) {
      expect(everything(jumping, step)).toEqual(expected.get(step));
      jumping.stateAt(step - 1);
      expect(everything(jumping, step)).toEqual(expected.get(step));
    }
  });

  test('a step beyond the run, even one that the session claims, is its last', () => {
    const { debug, rig, program, run } = session;
    const overstated = new Debugger(rig, program, 'own', run.schedule, 3 * run.steps);
    drain(overstated.warmUp());
    expect([debug.stateAt(-4).step, debug.stateAt(1e12).step]).toEqual([0, run.steps]);
    expect(overstated.stateAt(2 * run.steps).step).toBe(run.steps);
  });

  test('checkpoints thin out to stay within their memory, and seeking stays exact', () => {
    const { rig, program, run } = session;
    const [roomy, tight] = [undefined, 120_000].map((maxBytes) => {
      const simulation = new Simulation(rig, program, findScenario(program, 'own'), DEFAULT_SCHEDULE);
      const timeline = new Timeline(simulation, run.steps, maxBytes);
      drain(timeline.prepare(run.steps));
      timeline.seek(70_001);
      return timeline;
    });
    expect(tight.checkpointCount).toBeLessThan(roomy.checkpointCount);
    expect(tight.simulation.machine.cpu.save()).toEqual(roomy.simulation.machine.cpu.save());
    expect(Buffer.compare(tight.simulation.machine.ram, roomy.simulation.machine.ram)).toBe(0);
  });
});

describe('state', () => {
  test('shows processes, semaphores, heap and card in the middle of a call', () => {
    const { debug, reach, source, line } = session;
    const step = reach('return true;', reach('return true;'));
    const state = debug.stateAt(step);
    expect(state.processes.map(({ name, state, at }) => [name, state, source(at)])).toEqual([
      ['estern_net', 'wfi', 'wfi();'],
      ['main', 'running', 'return true;'],
      ['waiter', 'blocked', 'sem_wait(done);'],
    ]);
    const waiter = state.processes[2];
    expect(state.semaphores.filter(({ name }) => name)).toEqual([
      { id: 0, name: 'heap_lock', counter: 1, queue: [] },
      { id: waiter.semaphore, name: 'done', counter: -1, queue: [waiter.id] },
      { id: expect.any(Number), name: 'heap_lock', counter: 1, queue: [] },
      { id: expect.any(Number), name: 'net.mutex', counter: 1, queue: [] },
    ]);
    expect(state.heap.slice(1)).toMatchObject([
      { size: 1012, live: false, allocatedAt: line('msg* packet = new'), freedAt: line('delete net.buffers') },
      { size: 1012, live: true, freedAt: null, address: debug.scopesAt(step, 0).locals[0].value },
    ]);
    expect(state.device.slice(0, 2)).toEqual([
      { name: 'HEAD', value: '0x00000001' },
      { name: 'TAIL', value: '0x00000002' },
    ]);
    expect(state.pci.slice(0, 2)).toEqual([
      { name: 'Vendor ID', value: '0xedce' },
      { name: 'Device ID', value: '0x1234' },
    ]);
  });

  test('disassembles around the next instruction, with names', () => {
    const { debug, reach, line } = session;
    const { disassembly, registers } = debug.stateAt(reach('call c_send'));
    expect(disassembly).toEqual([
      { address: expect.any(String), text: 'callq <c_send>', at: line('call c_send'), current: true },
      { address: expect.any(String), text: 'iretq', at: line('iretq'), current: false },
    ]);
    expect(BigInt(registers.find(({ name }) => name === 'rip')!.value)).toBe(BigInt(disassembly[0].address));
  });

  test('has no process, line or frames while the processor is idle', () => {
    const { step } = session.run.events.find(({ what }) => what.kind === 'switch' && what.to === -1)!;
    expect(session.debug.stateAt(step)).toMatchObject({ process: null, at: null, frames: [], disassembly: [] });
  });

  test('memory reads the same by virtual and by physical address', () => {
    const { debug, reach } = session;
    const step = reach('net.buffers[tail] = packet');
    const block = debug.stateAt(step).heap.at(-1)!;
    const rows = debug.memoryAt(step, 'virtual', block.address, 2);
    expect(Buffer.from(rows.flatMap(({ bytes }) => bytes!)).toString('latin1', 12, 17)).toBe('hello');
    expect(debug.memoryAt(step, 'physical', block.physical, 2)).toEqual(rows);
    expect(debug.memoryAt(step, 'virtual', '7', 1)).toEqual([{ virtual: '0x0', physical: null, bytes: null }]);
    expect(debug.memoryAt(step, 'physical', '0xffffffffffffffff', 1)[0].bytes).toBeNull();
    const wild = debug.memoryAt(step, 'virtual', '0x4141414141414141', 2);
    expect(wild.map(({ virtual }) => virtual)).toEqual(['0x4141414141414140', '0x4141414141414150']);
    expect(() => debug.memoryAt(step, 'virtual', 'net', 1)).toThrow(InputError);
  });
});

describe('the last write', () => {
  const lastWrite = (step: number, target: WriteTarget) => drain(session.debug.lastWrite(step, target));
  const variable = (step: number, name: string): WriteTarget => {
    const { address, size } = Object.values(session.debug.scopesAt(step, 0))
      .flat()
      .find((item) => item.name === name)!;
    return { kind: 'virtual', address: address!, size };
  };

  test('of a cell is found at the first step that shows it', () => {
    const { run, source } = session;
    const write = lastWrite(run.steps, { kind: 'cell', index: 3 })!;
    expect(source(write.at)).toMatch(/^net.s\[tail\].len =/);
    expect(lastWrite(write.step, { kind: 'cell', index: 3 })).toEqual(write);
    expect(source(lastWrite(write.step - 1, { kind: 'cell', index: 3 })!.at)).toMatch(/^net.s\[tail\].addr =/);
    expect(lastWrite(run.steps, { kind: 'cell', index: 8 })).toBeNull();
  });

  test('is found far back, across pages, and even if it changed nothing', () => {
    const { reach, source } = session;
    const step = reach('sem_signal(done)');
    const lines = ['same', 'pages', 'untouched', 'round'].map((name) => {
      const from = name === 'round' ? reach('delay(1)') : step;
      return source(lastWrite(from, variable(from, name))?.at ?? null);
    });
    expect(lines).toEqual(['same = 1;', 'pages[9000] = 1;', null, 'for (natl round = 0; round < 400; round++) {']);
  });

  test('by DMA belongs to no process', () => {
    const { rig, program, run } = session;
    // A card that writes back whatever it reads leaves the run as it was.
    const echoing =
      (create: DeviceFactory): DeviceFactory =>
      (bus) =>
        create({
          ...bus,
          read: (physical, length) => {
            const data = bus.read(physical, length);
            bus.write(physical, data);
            return data;
          },
        });
    const devices: typeof rig.devices = (scenario) => rig.devices(scenario).map(echoing);
    const debug = new Debugger({ ...rig, devices }, program, 'own', run.schedule, run.steps);
    const { step } = run.events.find(({ what }) => what.kind === 'packet')!;
    const write = drain(debug.lastWrite(step + 5, { kind: 'cell', index: 0 }));
    expect(write).toEqual({ step, process: NO_PROCESS, at: null });
  });

  test('by the kernel, when it clears a block for reuse, is laid at the allocation', async () => {
    const reusing = await debugged(`#include <lab.h>
      void main() {
        char* old = new char[700000];
        old[5] = 1;
        delete[] old;
        char* fresh = new char[700000];
        terminate_p();
      }`);
    const step = reusing.reach('terminate_p');
    const { path } = reusing.debug.scopesAt(step, 0).locals[1];
    const address = reusing.debug.childrenAt(step, 0, path)[0].address!;
    expect(drain(reusing.debug.lastWrite(step, { kind: 'virtual', address, size: 8 }))?.at).toEqual(reusing.line('char* fresh'));
  });

  test('by the library is laid at the line that called it', () => {
    const { reach, debug, line } = session;
    const step = reach('net.buffers[tail] = packet');
    const { heap, process } = debug.stateAt(step);
    const address = (BigInt(heap.at(-1)!.physical) + 14n).toString(16);
    expect(lastWrite(step, { kind: 'physical', address, size: 1 })).toMatchObject({ process, at: line('memcpy(packet') });
  });
});
