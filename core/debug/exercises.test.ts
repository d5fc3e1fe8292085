import { expect, test } from 'vitest';
import { exercises } from '../exercises/catalog';
import { compiled, drain, recorded, solved } from '../exercises/testing/drivers';
import { Debugger } from './debugger';

const STOPS = 60;

test.each(exercises)('the debugger walks both ways through a primitive of $id', async (exercise) => {
  const program = await compiled(exercise.id, solved(exercise.id));
  const run = recorded(program, 'exam');
  const debug = new Debugger(exercise, program, 'exam', run.schedule, run.steps);
  const lastReturn = run.events.findLast(({ what }) => what.kind === 'return')!;
  const lastCall = run.events.findLast(({ what, process }) => what.kind === 'call' && process === lastReturn.process)!;

  const stops = [drain(debug.move(lastCall.step, 'into', 'forward', []))];
  while (stops.length < STOPS && stops.at(-1) !== run.steps) stops.push(drain(debug.move(stops.at(-1)!, 'into', 'forward', [])));
  expect(stops.slice(1).map((step) => drain(debug.move(step, 'into', 'back', [])))).toEqual(stops.slice(0, -1));

  const inside = stops.find((step) => debug.stateAt(step).frames[0]?.name.startsWith('c_'))!;
  const { frames, semaphores, device } = debug.stateAt(inside);
  expect(frames.slice(0, 2).map(({ at }) => at?.file)).toEqual(['io/io.cpp', 'io/io.s']);
  expect(semaphores.map(({ name }) => name)).toContainEqual(expect.stringMatching(/^(net|array_ce\[0\])\./));
  expect(device).not.toEqual([]);
  const card = debug.scopesAt(inside, 0).globals.find(({ name }) => name === 'net' || name === 'array_ce')!;
  expect(debug.childrenAt(inside, 0, card.path)).not.toEqual([]);

  const arrival = run.events.findLast(({ what }) => what.kind === 'dma' || what.kind === 'packet')!;
  expect(drain(debug.lastWrite(arrival.step + 1, { kind: 'cell', index: 0 }))).not.toBeNull();
});
