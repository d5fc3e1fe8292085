import { type ReadContract, requestOf } from '../../checks/read/contract';
import type { PrimitiveRule } from '../../checks/rig';
import { fromLatin1 } from '../../common/bytes';
import type { Message, Scenario } from '../../common/program';
import { text, type Text } from '../../common/text';
import { Source } from '../../devices/input-device';
import { help, type HelpEntry } from '../../guest/help';
import { scenario, type ScenarioOptions } from '../exercise';

/** The traffic of a reading exam has one message for each device: the bytes that it gives, over and over. */
export function patterns(...payloads: string[]): Message[] {
  return payloads.map((payload, device) => ({ src: 0, dst: device, payload }));
}

/** The course's tests have one device, which recites the alphabet. */
export const ALPHABET = patterns('ABCDEFGHIJKLMNOPQRSTUVWXYZ');

/** What the DMA tests print of `count` letters from a position on: every hundredth. */
export function sampledAlphabet(position: number, count: number): string {
  const [{ payload }] = ALPHABET;
  return Array.from({ length: Math.ceil(count / 100) }, (_, index) => payload[(position + 100 * index) % payload.length]).join(
    '',
  );
}

/** Their lengths are prime, so that no shift by pages or by a round size goes unseen. */
const TWO_DEVICES = patterns(
  'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXY',
  'ZYXWVUTSRQPONMLKJIHGFEDCBA9876543210zyxwvutsrqponmlkjihgfed',
);

export function sourcesOf({ traffic }: Scenario): Source[] {
  return traffic.map(({ payload }) => new Source(fromLatin1(payload)));
}

export function readRule(contract: ReadContract): PrimitiveRule {
  const { name, macro, declaration, returns, parameters } = contract;
  return {
    name,
    macro,
    declaration,
    returns,
    arity: parameters.length,
    mayWait: true,
    pointers: (args, memory) => {
      const { buffer, size, counter } = requestOf(contract, args, memory);
      const count = counter === null ? [] : [{ name: 'quanti', address: counter, size: 4, write: true }];
      return [{ name: 'buf', address: buffer, size, write: true }, ...count];
    },
  };
}

export function readScenario(name: string, title: Text, options: ScenarioOptions = {}): Scenario {
  return scenario(name, title, { traffic: TWO_DEVICES, ...options });
}

/** Those of reading.cpp, which come after an exam's own. */
export const SHARED_SCENARIOS: Scenario[] = [
  readScenario('bad-ids', text('Devices that do not exist', 'Periferiche inesistenti')),
  readScenario('bad-pointers', text('Bad pointers', 'Puntatori errati')),
  readScenario(
    'caller-buffers',
    text('Buffers on the stack and at the end of memory', 'Buffer sulla pila e in fondo alla memoria'),
  ),
  readScenario('two-devices', text('Two devices at work together', 'Due periferiche al lavoro insieme')),
  readScenario('waiting-readers', text('Readers queue at a slow device', 'Lettori in coda a una periferica lenta')),
  readScenario('device-races', text('The device overtakes a reader', 'La periferica sorpassa un lettore'), { searchWeight: 1 }),
  readScenario('two-readers', text('Two readers', 'Due lettori'), { searchWeight: 3 }),
  readScenario('fast-device', text('Two readers and an instant device', 'Due lettori e una periferica istantanea'), {
    entry: 'two-readers',
    pace: 'eager',
    searchWeight: 1,
  }),
  readScenario('three-readers', text('Three readers', 'Tre lettori'), { searchWeight: 2 }),
  readScenario('device-pairs', text('A reader for each of two devices', 'Un lettore per ciascuna di due periferiche'), {
    searchWeight: 2,
  }),
];

export const SHARED_HELP: HelpEntry[] = [
  help(
    'des_ce array_ce[MAX_CE]',
    'One descriptor for each device. Only the first next_ce are in use.',
    'Un descrittore per ogni periferica. Solo i primi next_ce sono in uso.',
  ),
  help(
    'natl next_ce',
    'How many devices ce_init found. The valid ids are those below it.',
    'Quante periferiche ha trovato ce_init. Gli id validi sono quelli minori di questo numero.',
  ),
  help(
    'const natl MAX_CE',
    'The most devices that the driver can serve: 16.',
    'Il numero massimo di periferiche gestite dal driver: 16.',
  ),
  help(
    'bool ce_init()',
    'Given. For each device it fills in a descriptor and activates estern_ce, passing the id.',
    "Già scritta. Per ogni periferica inizializza un descrittore e attiva estern_ce, passandogli l'id.",
  ),
];
