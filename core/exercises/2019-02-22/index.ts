import { text } from '../../common/text';
import type { ReceiveCard } from '../../devices/receive-card';
import { help } from '../../guest/help';
import { type ExerciseDefinition, scenario } from '../exercise';
import { receiveRig, ringHelp, WAITNET_THEN_RECEIVE } from '../receive/family';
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
import { contract } from './contract';

const MAX_PAYLOAD = 2040;
const RACED = { searchWeight: 2, traffic: thenLast(short(8)) };

export default {
  family: 'receive',
  order: 10,
  title: text('Several readers, out of order', 'Più lettori, fuori ordine'),
  topics: [
    text('Reservations', 'Prenotazioni'),
    text('Out-of-order release', 'Rilascio fuori ordine'),
    text('Aborting with a lock', 'Abortire con un lock in mano'),
  ],
  ...receiveRig(WAITNET_THEN_RECEIVE, contract),
  help: [
    ...ringHelp(contract),
    help(
      'des_net net',
      'The card: its three ports, the ring `s`, `mutex`, `slots_ready`, and the reservations `procs`, from `tocopy` up to `towait`.',
      'La scheda: le sue tre porte, la coda `s`, `mutex`, `slots_ready` e le prenotazioni `procs`, da `tocopy` a `towait` esclusa.',
    ),
    help('#define IO_TIPO_WAITNET', 'The interrupt type of waitnet.', 'Il tipo di interruzione di waitnet.'),
  ],
  scenarios: [
    examScenario(
      incoming(examPayloads(2009, 1975)),
      'swapped',
      [0, 1].map((reader) => `wrong messages for reader ${reader}: 0`),
    ),
    ...contractScenarios([255, 256, MAX_PAYLOAD - 1, MAX_PAYLOAD]),
    scenario('every-order', text('Three messages, copied in every order', 'Tre messaggi, copiati in ogni ordine'), {
      traffic: thenLast(short(32)),
    }),
    scenario('no-reservation', text('receive without waitnet', 'receive senza waitnet'), { traffic: thenLast(short(6)) }),
    scenario('slow-holder', text('One reader keeps the ring waiting', 'Un lettore fa aspettare tutta la coda'), {
      traffic: thenLast(short(10)),
    }),
    scenario('dead-reader', text('A reader ends without its message', 'Un lettore termina senza il suo messaggio'), {
      traffic: thenLast(short(6)),
    }),
    scenario('newer-overtakes', text('The newer message is copied first', 'Il messaggio più recente viene copiato prima'), RACED),
    scenario(
      'older-overtakes',
      text('The older message is copied meanwhile', 'Il messaggio più vecchio viene copiato nel frattempo'),
      RACED,
    ),
    ...cardRaces(),
    ...readerRaces(),
  ],
  // The course's waitnet announces a copied slot again, and sleeps holding the mutex.
  builtInOnly: ['slow-holder', 'dead-reader', 'waiting-readers', 'two-readers', 'three-readers'],
} satisfies ExerciseDefinition<ReceiveCard>;
