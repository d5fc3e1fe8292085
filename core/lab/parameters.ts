import * as z from 'zod';
import { EVENT_KINDS } from '../session/event-kinds';

const path = z
  .string()
  .min(1)
  .max(4096)
  .regex(/^[^\0]+$/);
const name = z.string().min(1).max(256);
const count = z.int().min(0);
const coordinate = z.int().optional();
const hex = z.string().regex(/^(0x)?[0-9a-f]{1,16}$/i);
const sources = z.record(name, z.string());
const token = z.string().max(65_536);
const direction = z.enum(['forward', 'back']);
const filter = z
  .object({
    kinds: z.array(z.enum(EVENT_KINDS)).max(64).optional(),
    lanes: z.array(z.int()).max(65_536).optional(),
    text: z.string().max(256).optional(),
  })
  .optional();

/** Chosen by the caller; it names the work in progress notifications and in the `job.*` calls. */
const job = name;
const nothing = z.object({});
const inWorkspace = z.object({ workspace: path });
/** `files` is the text on screen. Files that it leaves out are read from the disk. */
const onScreen = inWorkspace.extend({ files: sources });
const inSession = z.object({ session: path });
const atStep = inSession.extend({ step: count });
const upTo = inSession.extend({ seq: count.optional(), limit: count.max(5000).optional() });

export const settingsSchema = z.object({
  language: z.enum(['system', 'en', 'it']),
  theme: z.enum(['system', 'light', 'dark']),
  zoom: z.number().min(0.5).max(3),
  window: z.object({ x: coordinate, y: coordinate, width: count, height: count, maximized: z.boolean() }).nullable(),
  panes: z.record(name, z.union([z.string(), z.number(), z.boolean()])),
});

/** What each call takes. `Results`, in contract.ts, says what it does and returns. */
export const parameters = {
  'status': nothing,
  'settings.get': nothing,
  'settings.update': settingsSchema.partial(),
  'home': nothing,
  'exercise': z.object({ exercise: name }),
  'folder.list': z.object({ path: path.optional() }),

  'workspace.openExercise': z.object({ exercise: name }),
  'workspace.open': z.object({ path }),
  'workspace.create': z.object({ exercise: name, path: path.optional(), files: sources.optional() }),
  'workspace.close': inWorkspace,
  'workspace.save': inWorkspace.extend({ file: name, text: z.string(), base: name.nullable() }),
  'workspace.discardDrafts': inWorkspace,
  'workspace.scenarios': inWorkspace,
  'workspace.skeleton': inWorkspace,
  'workspace.reference': inWorkspace,
  'workspace.importSolution': onScreen.extend({ path }),
  'workspace.exportSolution': onScreen,
  'holes': z.object({ text: z.string() }),

  'build': onScreen,
  'run': onScreen.extend({ job, scenario: name, schedule: token.optional(), manual: z.boolean().optional() }),
  'run.cardActs': inSession.extend({ job, step: count.optional() }),
  'run.finding': z.object({ job, attempt: count, index: count }),
  'check': onScreen.extend({
    job,
    scenario: name.optional(),
    schedules: z.int().min(1).max(10_000_000).optional(),
    seed: count.max(0xffffffff).optional(),
  }),
  'job.pause': z.object({ job }),
  'job.resume': z.object({ job }),
  'job.stop': z.object({ job }),

  'history.list': inWorkspace,
  'history.get': z.object({ attempt: count }),

  'mock.start': z.object({
    exercise: name,
    minutes: z
      .number()
      .positive()
      .max(24 * 60),
  }),
  'mock.test': z.object({ job, files: sources }),
  'mock.handIn': z.object({ job, files: sources }),
  'mock.abandon': nothing,

  'session.open': z.object({ path }),
  'session.saveAs': inSession.extend({ path }),
  'session.sources': inSession,
  'session.events': inSession.extend({ filter, offset: count.optional(), around: count.optional(), limit: count.max(5000) }),
  'session.density': inSession.extend({ filter, from: count, to: count, buckets: z.int().min(1).max(8192) }),
  'session.moment': inSession.extend({ seq: count.nullable() }),
  'session.nextEvent': inSession.extend({ filter, seq: count.nullable(), direction }),
  'session.position': atStep,
  'session.console': upTo,
  'session.packets': upTo,

  'debug.state': atStep,
  'debug.scopes': atStep.extend({ frame: count }),
  'debug.children': atStep.extend({ frame: count, path: z.string().max(4096) }),
  'debug.memory': atStep.extend({ space: z.enum(['virtual', 'physical']), address: hex, rows: z.int().min(1).max(256) }),
  'debug.move': atStep.extend({
    job: job.optional(),
    motion: z.enum(['instruction', 'into', 'over', 'out', 'continue']),
    direction,
    breakpoints: z.array(z.object({ file: name, line: count })).max(10_000),
  }),
  'debug.lastWrite': atStep.extend({
    job: job.optional(),
    target: z.union([
      z.object({
        kind: z.enum(['virtual', 'physical']),
        address: hex,
        size: z
          .int()
          .min(1)
          .max(1 << 24),
      }),
      z.object({ kind: z.literal('cell'), index: count }),
    ]),
  }),
};
