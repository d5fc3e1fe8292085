// The built worker, called as the window calls it.
import fs from 'node:fs';
import path from 'node:path';
import { LabClient } from '../../core/lab/client';
import type { Method, Params, Results, SessionSummary, Sources } from '../../core/lab/contract';
import { dist } from '../paths.ts';
import { nativeRound } from './baselines.ts';
import { median, medianTime, samples, timed } from './measure.ts';
import { computing, sending, signalling } from './programs.ts';
import type { Studio } from './studio.ts';
import { atLeast, atMost, figure, growthRow, timeRow, type Row } from './table.ts';

interface Recording {
  ms: number;
  megabytes: number;
  session: SessionSummary;
}

class Engine {
  private readonly client: LabClient;

  constructor({ folder, env }: Studio) {
    process.env.CELAB_CACHE_DIR = env.CELAB_CACHE_DIR;
    const options = { dataFolder: path.join(folder, 'engine-data'), workspacesFolder: folder, locale: 'en' };
    this.client = new LabClient(path.join(dist, 'worker.cjs'), options);
  }

  async call<M extends Method>(method: M, params: Params<M>): Promise<Results[M]> {
    const reply = await this.client.call(method, params);
    if (!reply.ok) throw new Error(`${method}: ${reply.error.text.en}`);
    return reply.value;
  }

  /** Built beforehand, so that the time is that of running and recording. */
  async record(workspace: string, files: Sources): Promise<Recording> {
    await this.call('build', { workspace, files });
    const { ms, value } = await timed(() => this.call('run', { workspace, files, job: 'bench', scenario: 'own' }));
    const { session, diagnostics } = value;
    if (session?.result.outcome !== 'finished' || session.result.findings.length > 0) {
      throw new Error(`A bench program did not run cleanly: ${JSON.stringify(session?.result ?? diagnostics)}`);
    }
    return { ms, megabytes: fs.statSync(session.path).size / 1e6, session };
  }

  close(): Promise<void> {
    return this.client.close();
  }
}

async function* withEngine(studio: Studio, rows: (engine: Engine) => AsyncGenerator<Row>): AsyncGenerator<Row> {
  const engine = new Engine(studio);
  try {
    yield* rows(engine);
  } finally {
    await engine.close();
  }
}

export function measureProcessor(studio: Studio): AsyncGenerator<Row> {
  return withEngine(studio, async function* (engine) {
    const rounds = 1_000_000;
    const workspace = studio.workspace('processor');
    let steps = 0;
    const ms = median(await samples(3, async () => {
      const recording = await engine.record(workspace, computing(rounds));
      ({ steps } = recording.session.result);
      return recording.ms;
    }));
    const speed = steps / ms / 1000;
    const native = await nativeRound(studio);
    const nativeSpeed = native && steps / rounds / native / 1000;
    const result = nativeSpeed ? `${figure(nativeSpeed)} M instructions/s` : 'needs x86-64 Linux';
    yield { measure: 'Baseline: the guest loop run natively', result };
    yield {
      measure: 'Processor, monitors on',
      result: `${figure(speed)} M instructions/s${nativeSpeed ? `, 1/${figure(nativeSpeed / speed)} of native` : ''}`,
      target: atLeast(speed, 30, ' M/s'),
    };
  });
}

/** Evenly spread, and in no order that a cache could profit from. */
function scattered(index: number, size: number): number {
  return Math.floor((((index + 1) * 0.618034) % 1) * size);
}

function slowestRow(measure: string, times: number[]): Row {
  const slowest = Math.max(...times);
  return { measure, result: `median ${figure(median(times))} ms, slowest ${figure(slowest)} ms`, target: atMost(slowest, 50, ' ms') };
}

function times(count: number, work: (index: number) => Promise<unknown>): Promise<number[]> {
  return samples(count, async (index) => (await timed(() => work(index))).ms);
}

async function* measureReading(engine: Engine, { path: session, events }: SessionSummary): AsyncGenerator<Row> {
  await engine.call('settings.get', {});
  const opening = await medianTime(1, async () => {
    await engine.call('session.open', { path: session });
    await engine.call('session.density', { session, from: 0, to: events, buckets: 1000 });
    await engine.call('session.moment', { session, seq: events - 1 });
  });
  yield timeRow(`Opening a session of ${figure(events)} events`, opening, 500);
  // Enough of them to be still seeking when the debugger starts in the background.
  const seeks = await times(200, (index) => engine.call('session.moment', { session, seq: scattered(index, events) }));
  yield slowestRow('Seek in it: timeline and rings', seeks);
}

async function* measureDebugging(engine: Engine, { path: session, result }: SessionSummary): AsyncGenerator<Row> {
  const inspect = (step: number): Promise<unknown> =>
    Promise.all([engine.call('debug.state', { session, step }), engine.call('debug.scopes', { session, step, frame: 0 })]);
  await engine.call('session.open', { path: session });
  yield timeRow('First look at its registers and variables, at the end', await medianTime(1, () => inspect(result.steps)), 50);
  yield slowestRow('Seek after that: registers and variables', await times(40, (index) => inspect(scattered(index, result.steps))));
  yield slowestRow('Step back by one line, anywhere', await times(40, (index) => {
    const step = scattered(index + 100, result.steps);
    return engine.call('debug.move', { session, step, motion: 'over', direction: 'back', breakpoints: [] });
  }));
}

function* growthRows(what: string, small: Recording, large: Recording): Generator<Row> {
  yield growthRow(`Ten times the ${what}: time`, small.ms, large.ms, 'ms');
  yield growthRow(`Ten times the ${what}: file size`, small.megabytes, large.megabytes, 'MB');
}

function recordingRow(measure: string, { session, ms }: Recording, limit?: number): Row {
  const rate = (session.events / ms) * 1000;
  return { measure, result: `${figure(rate)} events/s`, target: limit ? atLeast(rate, limit, '/s') : undefined };
}

export async function* measureSessions(studio: Studio): AsyncGenerator<Row> {
  const workspace = studio.workspace('sessions');
  let longest: SessionSummary | undefined;
  yield* withEngine(studio, async function* (engine) {
    const tenfold = async (program: (size: number) => Sources): Promise<[number, Recording, Recording]> => {
      // A trial warms the engine up, and tells the size that makes a million events.
      const size = Math.ceil((1000 * 101_000) / (await engine.record(workspace, program(1000))).session.events);
      return [size, await engine.record(workspace, program(size)), await engine.record(workspace, program(size * 10))];
    };
    const [, few, many] = await tenfold(signalling);
    yield recordingRow('Recording to SQLite: a run of semaphore calls', many, 300_000);
    yield* growthRows(`events (to ${figure(many.session.events)})`, few, many);
    const [messages, short, long] = await tenfold(sending);
    yield recordingRow('Recording to SQLite: a run of `send` calls', long);
    yield* growthRows(`messages (to ${figure(messages * 10)})`, short, long);
    longest = long.session;
  });
  // Each on a new worker, which has never seen the session.
  yield* withEngine(studio, (engine) => measureReading(engine, longest!));
  yield* withEngine(studio, (engine) => measureDebugging(engine, longest!));
}
