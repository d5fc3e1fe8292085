import { text } from '../../common/text';
import { ListDma } from '../../devices/list-dma';
import { help } from '../../guest/help';
import type { ExerciseDefinition } from '../exercise';
import { ALPHABET, readRule, readScenario, SHARED_HELP, SHARED_SCENARIOS, sampledAlphabet, sourcesOf } from '../read/family';
import { CONTRACT, ListModel } from './model';

const OFFICIAL_BATCHES = [6000, 50, 8129, 4095];
/** How many bytes a device holds at each command, by scenario. The sizes that they meet are in contract.cpp. */
const BATCHES: Record<string, number[]> = {
  exam: OFFICIAL_BATCHES,
  own: OFFICIAL_BATCHES,
  'one-read': [6000],
  sizes: [1, 100, 4095, 4096, 4097, 8192, 40959, 40960].flatMap((size) => [size - 1, size, size + 1]),
  'old-flags': [40000, 9000, 15000, 5000, 10, 20000, 100_000, 0],
};
/** No two in a row are alike, and they fall on both sides of the sizes of the short reads. */
const USUAL_BATCHES = [4100, 12, 5000, 25, 4110];

export default {
  family: 'read',
  order: 3,
  title: text('Read through a list of descriptors', 'Leggere con una lista di descrittori'),
  topics: [
    text('Descriptor list', 'Lista di descrittori'),
    text('Bus mastering', 'Bus mastering'),
    text('Checking arguments', 'Controllo dei parametri'),
  ],
  primitives: [readRule(CONTRACT)],
  devices: (scenario) =>
    sourcesOf(scenario).map((source) => (bus) => new ListDma(bus, source, BATCHES[scenario.name] ?? USUAL_BATCHES)),
  model: (watch, devices) => new ListModel(watch, devices),
  help: [
    help(
      'struct des_ce',
      'One device: its three ports, `sync`, `mutex`, and the list `buf_des`, at which BMPTR points.',
      'Una periferica: le sue tre porte, `sync`, `mutex` e la lista `buf_des`, a cui punta BMPTR.',
    ),
    help(
      'struct ce_buf_des',
      'A descriptor: the physical address and the size of a zone, and the flags eod and eot.',
      "Un descrittore: l'indirizzo fisico e la dimensione di una zona, e i flag eod ed eot.",
    ),
    help('const natl MAX_CE_BUF_DES', 'The number of descriptors in a list: 10.', 'Il numero di descrittori di una lista: 10.'),
    ...SHARED_HELP,
    help('#define IO_TIPO_CEDMAREAD', 'The interrupt type of cedmaread.', 'Il tipo di interruzione di cedmaread.'),
  ],
  scenarios: [
    readScenario('exam', text("The course's test", 'Il test del corso'), {
      pace: 'official',
      frames: 'contiguous',
      traffic: ALPHABET,
      expectedOutput: [
        'reader 0 lost some data',
        'reader 1 is done',
        `reader 1 got ${sampledAlphabet(0, 6000)}`,
        `reader 1 got ${sampledAlphabet(6000, 50)}`,
        'reader 0 is done',
        `reader 0 got ${sampledAlphabet(6050, 6000)}`,
        `reader 0 got ${sampledAlphabet(12050, 4095)}`,
      ],
    }),
    readScenario('one-read', text('One read', 'Una lettura')),
    readScenario('sizes', text('Data that just fits, and just does not', 'Dati che ci stanno appena, o per poco no')),
    readScenario('old-flags', text('Long and short lists in turn', 'Liste lunghe e corte a turno')),
    readScenario('bad-arguments', text('Unaligned buffers and forbidden sizes', 'Buffer non allineati e dimensioni non ammesse')),
    ...SHARED_SCENARIOS,
  ],
} satisfies ExerciseDefinition<ListDma>;
