import { text } from '../../common/text';
import { SingleDma } from '../../devices/single-dma';
import { help } from '../../guest/help';
import type { ExerciseDefinition } from '../exercise';
import { ALPHABET, readRule, readScenario, SHARED_HELP, SHARED_SCENARIOS, sampledAlphabet, sourcesOf } from '../read/family';
import { CONTRACT, PagesModel } from './model';

export default {
  family: 'read',
  order: 2,
  title: text('Read by DMA, page by page', 'Leggere in DMA, una pagina alla volta'),
  topics: [
    text('Bus mastering', 'Bus mastering'),
    text('Virtual and physical addresses', 'Indirizzi virtuali e fisici'),
    text('Page boundaries', 'Confini di pagina'),
  ],
  primitives: [readRule(CONTRACT)],
  devices: (scenario) => sourcesOf(scenario).map((source) => (bus) => new SingleDma(bus, source)),
  model: (watch, devices) => new PagesModel(watch, devices),
  help: [
    help(
      'struct des_ce',
      'One device: its four ports, `sync`, `mutex`, and in `buf` and `quanti` what is left to transfer.',
      'Una periferica: le sue quattro porte, `sync`, `mutex` e, in `buf` e `quanti`, ciò che manca da trasferire.',
    ),
    ...SHARED_HELP,
    help('#define IO_TIPO_CEREAD', 'The interrupt type of cedmaread.', 'Il tipo di interruzione di cedmaread.'),
  ],
  scenarios: [
    readScenario('exam', text("The course's test", 'Il test del corso'), {
      pace: 'official',
      frames: 'alternate',
      traffic: ALPHABET,
      expectedOutput: [
        'reader 1 is done',
        'reader 0 is done',
        `reader 1 got ${sampledAlphabet(0, 5900)}`,
        `reader 0 got ${sampledAlphabet(6000, 5900)}`,
      ],
    }),
    readScenario('one-page', text('A buffer within one page', 'Un buffer dentro una sola pagina')),
    readScenario('three-pages', text('A buffer across three pages', 'Un buffer su tre pagine')),
    readScenario(
      'page-edges',
      text('Buffers that start and end at the edges of pages', 'Buffer che iniziano e finiscono ai bordi delle pagine'),
    ),
    readScenario('fast-edges', text('The same with an instant device', 'Lo stesso con una periferica istantanea'), {
      entry: 'page-edges',
      pace: 'eager',
    }),
    readScenario('nothing', text('Reads of 0 bytes', 'Letture di 0 byte')),
    readScenario('long-reads', text('65536 bytes and more', '65536 byte e oltre')),
    ...SHARED_SCENARIOS,
  ],
} satisfies ExerciseDefinition<SingleDma>;
