import * as z from 'zod';
import type { Happening } from '../common/events';
import { FINDING_CODES, type Finding } from '../common/findings';
import type { Picture } from '../common/picture';
import type { Platform, Scenario } from '../common/program';
import { MAX_EVENTS } from './schema';
import type { Lane } from './views';

/**
 * What the rows of a session must hold. Each schema is tied to its type, so the two cannot drift apart; objects
 * keep fields that they do not know.
 */
const object = z.looseObject;
const literal = z.literal;
const number = z.number();
const count = z.int().min(0);
const string = z.string();
const boolean = z.boolean();
const bytes = string.regex(/^[0-9a-f]*$/i);
const text = object({ en: string, it: string });
const role = z.enum(['init', 'user', 'system', 'external']);
const severity = z.enum(['error', 'warning']);
const code = z.enum(FINDING_CODES);

function json<Value>(schema: z.ZodType<Value>): z.ZodType<Value, string> {
  return string.transform((stored): unknown => JSON.parse(stored)).pipe(schema);
}

const side = object({
  state: z.enum(['free', 'queued', 'sent', 'offered', 'filled', 'done']),
  fields: z.record(string, string),
  bytes: string,
});
const pictureParts = {
  shape: z.enum(['ring', 'list', 'pages', 'stream']),
  marks: z.array(object({ name: string, expected: number, actual: number })),
  cells: z.array(object({ index: count, expected: side, actual: side, differences: z.array(string) })),
};
const picture: z.ZodType<Picture> = object(pictureParts);

const happening: z.ZodType<Happening> = z.discriminatedUnion('kind', [
  z.discriminatedUnion('action', [
    object({ kind: literal('process'), action: literal('start'), process: number, name: string, role, priority: number }),
    object({ kind: literal('process'), action: z.enum(['end', 'abort']), process: number }),
  ]),
  object({ kind: literal('switch'), from: number, to: number }),
  object({ kind: literal('syscall'), name: string, args: z.array(number), result: number.nullable() }),
  object({ kind: literal('call'), name: string, args: z.array(number) }),
  object({ kind: literal('return'), name: string, result: number }),
  object({
    kind: literal('semaphore'),
    action: z.enum(['create', 'wait', 'block', 'signal']),
    id: number,
    counter: number,
    other: number.nullable(),
    name: string.optional(),
  }),
  object({ kind: literal('alloc'), address: number, size: number, alignment: number }),
  object({ kind: literal('free'), address: number, size: number }),
  object({ kind: literal('port'), write: boolean, port: number, size: number, value: number, register: string.nullable() }),
  object({ kind: literal('pci'), write: boolean, offset: number, size: number, value: number }),
  object({ kind: literal('dma'), write: boolean, address: number, length: number }),
  object({ kind: literal('interrupt'), action: z.enum(['raise', 'lower', 'deliver']), irq: number }),
  object({ kind: literal('eoi'), irq: number }),
  object({ kind: literal('tick'), woken: z.array(number) }),
  object({ kind: literal('ring'), ...pictureParts, size: count, differs: boolean }),
  object({ kind: literal('packet'), direction: z.enum(['out', 'in']), slot: number, bytes }),
  object({ kind: literal('log'), level: z.enum(['DBG', 'INF', 'WRN', 'ERR', 'USR']), text: string }),
  object({ kind: literal('console'), text: string }),
  object({ kind: literal('scenario'), action: string, value: number }),
  object({ kind: literal('finding'), index: count, code, severity }),
]);

const notes = z.array(object({ file: string, line: count, message: text, step: count.nullable() }));
const finding: z.ZodType<Finding> = object({
  code,
  severity,
  file: string,
  line: count,
  message: text,
  rule: text,
  hint: text,
  related: notes,
  story: notes,
  scenario: string,
  schedule: string,
  step: count,
  picture: picture.nullable(),
});

const platform: z.ZodType<Platform> = object({
  era: z.enum(['v5', 'v6', 'v8']),
  official: boolean,
  vectors: z.record(string, number),
  trigger: z.enum(['edge', 'level']),
});

const scenario: z.ZodType<Scenario> = object({
  name: string,
  title: text,
  module: string,
  entry: string.nullable(),
  pace: z.enum(['idle', 'eager', 'official']),
  frames: z.enum(['contiguous', 'alternate', 'swapped', 'scattered', 'page-ends']),
  searchWeight: number,
  traffic: z.array(object({ src: number, dst: number, port: number.optional(), payload: string })),
  expectedOutput: z.array(string).nullish(),
});

const lane: z.ZodType<Lane> = z.discriminatedUnion('kind', [
  object({ id: count, kind: literal('process'), name: string, role, priority: number }),
  object({ id: literal(-1), kind: literal('kernel') }),
  object({ id: literal(-2), kind: literal('interrupt') }),
  object({ id: literal(-3), kind: literal('card') }),
]);

const blob = z.instanceof(Uint8Array);
/** The last instant that `Date` can hold. */
const MAX_DATE = 8.64e15;

export const rows = {
  run: z.object({
    exercise: string,
    app_version: string,
    created_at: count.max(MAX_DATE),
    platform: json(platform),
    scenarios: json(z.array(scenario)),
    scenario: string,
    schedule: string,
    outcome: z.enum(['finished', 'failed', 'waiting', 'stopped']),
    exam: z.enum(['pass', 'fail']).nullable(),
    steps: count,
    events: count.max(MAX_EVENTS),
    duration: number,
    first_difference: count.nullable(),
  }),
  source: z.object({ path: string, text: string }),
  module: z.object({ name: string, image: blob }),
  finding: z.object({ seq: count.nullable(), finding: json(finding) }),
  lane: z.object({ lane: json(lane) }),
  event: z.object({
    seq: count,
    step: count,
    time: number,
    process: z.int(),
    file: string.nullable(),
    line: count.nullable(),
    what: json(happening),
  }),
  index: z.object({ first_seq: count, kinds: blob, lanes: blob }),
  picture: z.object({ seq: count, picture: json(picture) }),
};
