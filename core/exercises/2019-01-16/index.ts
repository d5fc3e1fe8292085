import type { ReceiveContract } from '../../checks/receive/contract';
import { oneCall } from '../../checks/receive/one-call';
import { text } from '../../common/text';
import type { ReceiveCard } from '../../devices/receive-card';
import { help } from '../../guest/help';
import type { ExerciseDefinition } from '../exercise';
import { CHAINING_CARD, receiveRig, ringHelp, waitingReceive } from '../receive/family';
import { cardRaces, contractScenarios, examPayloads, examScenario, incoming, readerRaces } from '../receive/scenarios';

/** The shortest payload that takes two slots. */
const TWO_SLOTS = 25;

const contract: ReceiveContract = {
  card: CHAINING_CARD,
  headerFields: ['src', 'dst'],
  bufferSize: 32,
  slotIsDue: 'while-copying',
  ...oneCall({ whenTooLong: 'truncate' }),
};

export default {
  family: 'receive',
  order: 8,
  title: text('Receive across slots', 'Ricevere da più posizioni'),
  topics: [
    text('Reassembly', 'Ricomposizione'),
    text('Descriptor write-back', 'Descrittori riscritti dalla scheda'),
    text('Truncation', 'Troncamento'),
  ],
  ...receiveRig([waitingReceive('src')], contract),
  help: [
    ...ringHelp(contract),
    help(
      'des_net net',
      'The card: its three ports, the ring `s`, the semaphores `mutex` and `slots_ready`, and the indices `old_head` and `toread`.',
      'La scheda: le sue tre porte, la coda `s`, i semafori `mutex` e `slots_ready` e gli indici `old_head` e `toread`.',
    ),
    help(
      'struct msg_hdr',
      'The header, src and dst. Only the first slot of a message has one.',
      "L'intestazione, src e dst. Ce l'ha solo la prima posizione di un messaggio.",
    ),
  ],
  scenarios: [
    examScenario(incoming(examPayloads(2048, 3000)), 'swapped', ['wrong messages: 0']),
    // Around one slot, two slots and the whole ring.
    ...contractScenarios([23, 24, TWO_SLOTS, 56, 57, 216, 217, 248, 249, 600]),
    ...cardRaces(TWO_SLOTS - 1),
    ...readerRaces(TWO_SLOTS),
  ],
} satisfies ExerciseDefinition<ReceiveCard>;
