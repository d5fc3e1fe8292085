import { text } from '../../common/text';
import { ByteInput } from '../../devices/byte-input';
import { help } from '../../guest/help';
import type { ExerciseDefinition } from '../exercise';
import { ALPHABET, patterns, readRule, readScenario, SHARED_HELP, SHARED_SCENARIOS, sourcesOf } from '../read/family';
import { CONTRACT, StreamModel } from './model';

export default {
  family: 'read',
  order: 1,
  title: text('Read bytes, one interrupt at a time', "Leggere byte, un'interruzione alla volta"),
  topics: [
    text('External processes', 'Processi esterni'),
    text('Semaphores', 'Semafori'),
    text('Trojan horse', 'Cavallo di Troia'),
  ],
  primitives: [readRule(CONTRACT)],
  devices: (scenario) => sourcesOf(scenario).map((source) => (bus) => new ByteInput(bus, source)),
  model: (watch, devices) => new StreamModel(watch, devices),
  help: [
    help(
      'struct des_ce',
      'One device: its three ports, `sync`, `mutex`, and whatever a read under way needs.',
      'Una periferica: le sue tre porte, `sync`, `mutex` e ciò che serve a una lettura in corso.',
    ),
    ...SHARED_HELP,
    help('#define IO_TIPO_CEREAD', 'The interrupt type of ceread.', 'Il tipo di interruzione di ceread.'),
  ],
  scenarios: [
    readScenario('exam', text("The course's test", 'Il test del corso'), {
      pace: 'official',
      frames: 'alternate',
      traffic: ALPHABET,
      expectedOutput: [
        'reader 1 is done',
        'reader 0 is done',
        'reader 1 got ABCDEFGHI',
        'reader 0 got JKLMNOPQRSTUVWXY',
        'after the buffers: 600dbeef 600df00d',
      ],
    }),
    readScenario('one-read', text('One read', 'Una lettura')),
    readScenario('stops', text('The stop byte: early, last and too late', 'Il byte di stop: subito, per ultimo e troppo tardi')),
    readScenario('fast-stops', text('The same with an instant device', 'Lo stesso con una periferica istantanea'), {
      entry: 'stops',
      pace: 'eager',
    }),
    readScenario('sizes', text('Limits from 0 up', 'Limiti da 0 in su')),
    readScenario('long-read', text('A read of 300 bytes', 'Una lettura di 300 byte'), { pace: 'eager' }),
    readScenario('any-byte', text('Bytes that are not letters', 'Byte che non sono lettere'), {
      traffic: patterns('a\0b\xffc\nd\0e\xe8f'),
    }),
    ...SHARED_SCENARIOS,
  ],
} satisfies ExerciseDefinition<ByteInput>;
