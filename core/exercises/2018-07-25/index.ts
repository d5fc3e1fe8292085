import type { PendingCall, ReceiveContract } from '../../checks/receive/contract';
import { bufferSize } from '../../checks/receive/delivery';
import { oneCall } from '../../checks/receive/one-call';
import { text } from '../../common/text';
import type { ReceiveCard } from '../../devices/receive-card';
import { help } from '../../guest/help';
import { type ExerciseDefinition, scenario } from '../exercise';
import { receiveRig, ringHelp, waitingReceive } from '../receive/family';
import {
  cardRaces,
  contractScenarios,
  examPayloads,
  examScenario,
  incoming,
  readerRaces,
  short,
  thenLast,
} from '../receive/scenarios';

const MAX_PAYLOAD = 4080;
const MAX_PORTS = 16;
const EXAM_PORTS = [0, 1, 2, 10, 1, 10, 0, 1, 0, 0, 0, 1, 0];

function portOf({ args }: PendingCall): number {
  return args[0] >>> 0;
}

const contract: ReceiveContract = {
  card: {
    slots: 8,
    writesBack: 'nothing',
    timing: { batches: [2, 3, 5, 3], repeats: false, alwaysInterrupts: false, drops: true },
  },
  headerFields: ['src', 'dst', 'port', 'len'],
  bufferSize: 16 + MAX_PAYLOAD,
  slotIsDue: 'on-arrival',
  accepts: ({ port = 0 }) => port < MAX_PORTS,
  ...oneCall({
    whenTooLong: 'refuse',
    portOf,
    // The `receive` that the course gives refuses any buffer that could not hold the longest message.
    mayFail: ({ watch }, call) => portOf(call) >= MAX_PORTS || (watch.kernel.platform.official && bufferSize(call) < MAX_PAYLOAD),
  }),
};

export default {
  family: 'receive',
  order: 7,
  title: text('Receive by port', 'Ricevere su una porta'),
  topics: [
    text('External process', 'Processo esterno'),
    text('Buffer ownership', 'Proprietà dei buffer'),
    text('Untrusted input', 'Dati non fidati'),
  ],
  ...receiveRig([waitingReceive('port')], contract),
  help: [
    ...ringHelp(contract),
    help(
      'des_net net',
      'The card: its three I/O ports, the descriptors `ring`, the 16 `ports`, and any fields that you add.',
      'La scheda: le sue tre porte di I/O, i descrittori `ring`, le 16 `ports` e i campi che aggiungi tu.',
    ),
    help(
      'struct msg',
      'A packet: src, dst, port and len, then the payload. It takes exactly one page, but has no special alignment.',
      'Un pacchetto: src, dst, port e len, poi il contenuto. Occupa esattamente una pagina, ma non ha un allineamento particolare.',
    ),
    help(
      'struct des_port',
      'One port: its list of messages, `mutex` to guard it, and `messages` to count them. Nothing creates the semaphores for you.',
      'Una porta: la sua lista di messaggi, `mutex` per proteggerla e `messages` per contarli. I semafori devi crearli tu.',
    ),
    help(
      'void accoda_msg(des_port* p, msg* m)',
      'Appends a message to the list of a port, without copying it. It takes no lock of the port, and panics if memory runs out.',
      'Accoda un messaggio alla lista di una porta, senza copiarlo. Non prende il mutex della porta, e va in panic se manca memoria.',
    ),
    help(
      'msg* estrai_msg(des_port* p)',
      'Removes the oldest message from the list of a port; null if it is empty.',
      'Toglie il messaggio più vecchio dalla lista di una porta; restituisce un puntatore nullo se è vuota.',
    ),
    help('const natl MAX_PAYLOAD', 'The longest payload: 4080.', 'Il contenuto più lungo: 4080.'),
    help('const natl MAX_PORTS', 'The number of ports: 16.', 'Il numero di porte: 16.'),
  ],
  scenarios: [
    examScenario(
      incoming(examPayloads(MAX_PAYLOAD), EXAM_PORTS),
      'contiguous',
      [0, 1, 10, 8].map((port) => `wrong messages on port ${port}: 0`),
    ),
    ...contractScenarios([255, 256, MAX_PAYLOAD - 16, MAX_PAYLOAD - 1, MAX_PAYLOAD]),
    scenario('all-ports', text('Sixteen ports, read one after the other', "Sedici porte, lette una dopo l'altra"), {
      traffic: incoming(
        short(35),
        short(35).map((_, index) => index % MAX_PORTS),
      ),
    }),
    scenario('bad-ports', text('Ports that do not exist', 'Porte inesistenti'), {
      traffic: thenLast(short(16), [3, MAX_PORTS, 3, 0xffffffff, 1000, 3, 0x80000003, 0x10003, MAX_PORTS + 3, 3, 17, 3, 18, 99]),
    }),
    scenario('first-allocation-fails', text('The first allocation fails', 'La prima allocazione fallisce'), {
      traffic: thenLast(short(10)),
    }),
    scenario('second-allocation-fails', text('The second allocation fails', 'La seconda allocazione fallisce'), {
      traffic: thenLast(short(10)),
    }),
    ...cardRaces(),
    ...readerRaces(),
  ],
} satisfies ExerciseDefinition<ReceiveCard>;
