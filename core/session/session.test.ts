import fs from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { PictureBuilder } from './pictures';
import { INDEX_CHUNK } from './schema';
import { Session } from './session';
import { cell, madeUpEvent, PROGRAM, RESULT, writeMadeUpSession } from './testing/runs';
import { scratchFolder } from './testing/scratch';
import type { EventFilter } from './views';
import { SessionWriter } from './writer';

function open(path: string) {
  const session = new Session(path);
  onTestFinished(() => session.close());
  return session;
}

function sessionOf(events: number) {
  return open(writeMadeUpSession(join(scratchFolder(), 'run.celab'), events));
}

test.each([0, 1, 64, 65, INDEX_CHUNK, INDEX_CHUNK + 70])('a run of %i events reads back as it was written', (count) => {
  const session = sessionOf(count);
  session.audit();
  expect(session.info).toMatchObject({ exercise: 'made-up', events: count, result: RESULT });
  expect(session.program()).toEqual(PROGRAM);
  const same = [...session.allEvents()].filter((event, seq) => isDeepStrictEqual(event, madeUpEvent(seq)));
  expect(same.length).toBe(count);
  expect(session.event(count)).toBeNull();
});

test('events are sorted into lanes', () => {
  const session = sessionOf(10);
  expect(session.info.lanes.at(-1)).toEqual({ id: 7, kind: 'process', name: 'sender', role: 'user', priority: 20 });
  expect(session.page({}, {}, 5).events.map((event) => event.lane)).toEqual([7, -3, 7, -2, 7]);
  expect(session.density({}, 0, 10, 2).lanes).toEqual([
    { id: -1, counts: [0, 0] },
    { id: -2, counts: [1, 1] },
    { id: -3, counts: [1, 1] },
    { id: 7, counts: [3, 3] },
  ]);
  expect(session.density({ kinds: ['packet'] }, 5, 9, 4).lanes[2].counts).toEqual([0, 1, 0, 0]);
  expect(session.density({}, 4, 4, 1).lanes[3].counts).toEqual([0]);
});

test.each<[EventFilter, number[]]>([
  [{ kinds: ['ring', 'process'] }, [0, 2, 7, 12, 17]],
  [{ kinds: [] }, []],
  [{ lanes: [-2] }, [3, 8, 13, 18]],
  [{ text: 'port tail' }, [5, 10, 15]],
  [{ text: 'tail', kinds: ['ring'] }, [2, 7, 12, 17]],
  [{ text: '0xC004' }, [5, 10, 15]],
  [{ text: 'io.cpp:3' }, [2]],
  [{ text: 'hello' }, [1, 6, 11, 16]],
  [{ text: '% "done"' }, [4, 9, 14, 19]],
  [{ text: '_' }, []],
  [{ text: "'); DROP TABLE events; --" }, []],
])('the filter %j finds %j', (filter, wanted) => {
  const page = sessionOf(20).page(filter, {}, 100);
  expect(page.events.map((event) => event.seq)).toEqual(wanted);
  expect(page.total).toBe(wanted.length);
});

test('pages start at an offset or centre on an event', () => {
  const session = sessionOf(100);
  const seqs = (where: { offset?: number; around?: number }) =>
    session.page({ kinds: ['ring'] }, where, 3).events.map((e) => e.seq);
  expect(seqs({ offset: 2 })).toEqual([12, 17, 22]);
  expect(seqs({ offset: 500 })).toEqual([]);
  expect(seqs({ around: 52 })).toEqual([47, 52, 57]);
  expect(seqs({ around: 0 })).toEqual([2, 7, 12]);
  expect(seqs({ around: 99 })).toEqual([87, 92, 97]);
  expect(session.latest(['console'], 19, 2)).toMatchObject({ total: 4, offset: 2, events: [{ seq: 14 }, { seq: 19 }] });
});

test('moving between events, steps and the first difference', () => {
  const session = sessionOf(20);
  const next = (seq: number | null, forward: boolean) => session.nextEvent({ kinds: ['ring'] }, seq, forward)?.seq;
  expect([next(null, true), next(2, true), next(17, true)]).toEqual([2, 7, undefined]);
  expect([next(null, false), next(2, false), next(7, false), next(8, false)]).toEqual([undefined, undefined, 2, 7]);
  expect([9, 10, 12, 13, 9999].map((step) => session.position(step).seq)).toEqual([null, 1, 1, 3, 19]);
  expect(session.info.firstDifference).toBe(12);
});

test('the picture at every moment is the sum of the changes before it', () => {
  const session = sessionOf(1000);
  expect(session.picture(1)).toBeNull();
  for (let seq = 40; seq < 1000; seq++) {
    const lap = Math.floor((seq - 2) / 5);
    const cells = Array.from({ length: 8 }, (_, index) => cell(index, lap - ((lap - index) % 8)));
    expect(session.picture(seq)).toEqual({ shape: 'ring', marks: [{ name: 'TAIL', expected: lap, actual: lap }], cells });
  }
});

test('an unfinished recording leaves the old file alone, and can be copied as far as it has got', () => {
  const folder = scratchFolder();
  const path = writeMadeUpSession(join(folder, 'run.celab'), 3);
  const writer = new SessionWriter(path, PROGRAM);
  for (let seq = 0; seq < 200; seq++) {
    writer.add(madeUpEvent(seq));
    if (seq === 99) writer.copySoFar(join(folder, 'paused.celab'), { ...RESULT, outcome: 'stopped' });
  }
  const old = new Session(path);
  expect(old.info.events).toBe(3);
  old.close();
  writer.finish(RESULT);
  for (const [name, events] of [
    ['run', 200],
    ['paused', 100],
  ] as const) {
    const session = open(join(folder, `${name}.celab`));
    session.audit();
    expect(session.info.events).toBe(events);
  }
  new SessionWriter(join(folder, 'dropped.celab'), PROGRAM).abandon();
  expect(fs.readdirSync(folder)).toEqual(['paused.celab', 'run.celab']);
});

test('a picture that shrinks forgets the cells past its end', () => {
  const builder = new PictureBuilder({ shape: 'list', marks: [], cells: [cell(0, 1), cell(1, 1), cell(2, 1)] });
  builder.apply({ kind: 'ring', shape: 'list', marks: [], size: 1, cells: [], differs: false });
  builder.apply({ kind: 'ring', shape: 'list', marks: [], size: 2, cells: [cell(1, 5)], differs: false });
  expect(builder.picture()!.cells).toEqual([cell(0, 1), cell(1, 5)]);
});
