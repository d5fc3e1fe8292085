import type { Debugger } from '../debug/debugger';
import type { Session } from '../session/session';
import type { Handlers } from './handlers';
import type { Jobs } from './jobs';
import type { Sessions } from './sessions';

const DEFAULT_LIMIT = 1000;

/** Reading a recorded run: from its rows, or by executing it again in the debugger. */
export function sessionCalls(sessions: Sessions, jobs: Jobs): Handlers<`${'session' | 'debug'}.${string}`> {
  const stored = (path: string): Session => sessions.get(path).stored;
  const machine = (path: string): Debugger => {
    const session = sessions.get(path);
    session.warmUp();
    return session.debugger;
  };
  /** The first seek far into a long run takes seconds, so it is made in slices, between which saves and Stop get through. */
  const readyAt = (path: string, step: number): Promise<Debugger> =>
    jobs.run(undefined, async (job) => {
      const ready = machine(path);
      await job.drive(ready.warmUp(step));
      return ready;
    });
  return {
    'session.open': ({ path }) => sessions.open(path),
    'session.saveAs': ({ session, path }) => sessions.saveAs(session, path),
    'session.sources': ({ session }) => stored(session).program().sources,
    'session.events': ({ session, filter, offset, around, limit }) => stored(session).page(filter, { offset, around }, limit),
    'session.density': ({ session, filter, from, to, buckets }) => stored(session).density(filter, from, to, buckets),
    'session.moment': ({ session, seq }) => {
      const rows = stored(session);
      return seq === null ? { event: null, picture: null } : { event: rows.event(seq), picture: rows.picture(seq) };
    },
    'session.nextEvent': ({ session, filter, seq, direction }) => stored(session).nextEvent(filter, seq, direction === 'forward'),
    'session.position': ({ session, step }) => stored(session).position(step),
    'session.console': ({ session, seq = Infinity, limit = DEFAULT_LIMIT }) =>
      stored(session).latest(['console', 'log'], seq, limit),
    'session.packets': ({ session, seq = Infinity, limit = DEFAULT_LIMIT }) => stored(session).latest(['packet'], seq, limit),

    'debug.state': async ({ session, step }) => (await readyAt(session, step)).stateAt(step),
    'debug.scopes': async ({ session, step, frame }) => (await readyAt(session, step)).scopesAt(step, frame),
    'debug.children': async ({ session, step, frame, path }) => (await readyAt(session, step)).childrenAt(step, frame, path),
    'debug.memory': async ({ session, step, space, address, rows }) =>
      (await readyAt(session, step)).memoryAt(step, space, address, rows),
    'debug.move': ({ job: id, session, step, motion, direction, breakpoints }) =>
      jobs.run(id, async (job) => {
        const reached = await job.drive(machine(session).move(step, motion, direction, breakpoints));
        return stored(session).position(reached);
      }),
    'debug.lastWrite': ({ job: id, session, step, target }) =>
      jobs.run(id, async (job) => {
        const write = await job.drive(machine(session).lastWrite(step, target));
        return write && { ...write, ...stored(session).position(write.step) };
      }),
  };
}
