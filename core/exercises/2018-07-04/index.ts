import type { ReceiveContract } from '../../checks/receive/contract';
import { oneCall } from '../../checks/receive/one-call';
import { text } from '../../common/text';
import type { ReceiveCard } from '../../devices/receive-card';
import { help } from '../../guest/help';
import type { ExerciseDefinition } from '../exercise';
import { receiveRig, ringHelp, waitingReceive } from '../receive/family';
import { cardRaces, contractScenarios, examPayloads, examScenario, incoming, readerRaces } from '../receive/scenarios';

const MAX_PAYLOAD = 4084;

const contract: ReceiveContract = {
  card: {
    slots: 8,
    writesBack: 'nothing',
    timing: { batches: [2, 0, 3, 5, 0, 0, 0, 0, 3], repeats: false, alwaysInterrupts: true, drops: true },
  },
  headerFields: ['src', 'dst', 'len'],
  bufferSize: 12 + MAX_PAYLOAD,
  slotIsDue: 'on-delivery',
  ...oneCall({ whenTooLong: 'refuse' }),
};

export default {
  family: 'receive',
  order: 6,
  title: text('Receive a message', 'Ricevere un messaggio'),
  topics: [
    text('Receive ring', 'Coda di ricezione'),
    text('Counting semaphore', 'Semaforo contatore'),
    text('Page-aligned buffers', 'Buffer allineati alla pagina'),
  ],
  ...receiveRig([waitingReceive('src')], contract),
  help: [
    ...ringHelp(contract),
    help(
      'des_net net',
      'The card: its three ports, the ring `s`, the semaphores `mutex` and `messages`, and the indices `old_head` and `toread`.',
      'La scheda: le sue tre porte, la coda `s`, i semafori `mutex` e `messages` e gli indici `old_head` e `toread`.',
    ),
    help(
      'struct msg',
      'A packet: src, dst and len, then the payload. It takes exactly one page, but has no special alignment.',
      'Un pacchetto: src, dst e len, poi il contenuto. Occupa esattamente una pagina, ma non ha un allineamento particolare.',
    ),
    help('const natl MAX_PAYLOAD', 'The longest payload: 4084.', 'Il contenuto più lungo: 4084.'),
  ],
  scenarios: [
    examScenario(incoming(examPayloads(MAX_PAYLOAD)), 'swapped', ['wrong messages: 0']),
    ...contractScenarios([255, 256, MAX_PAYLOAD - 12, MAX_PAYLOAD - 1, MAX_PAYLOAD]),
    ...cardRaces(),
    ...readerRaces(),
  ],
} satisfies ExerciseDefinition<ReceiveCard>;
