import { text } from '../../common/text';
import type { ReceiveCard } from '../../devices/receive-card';
import { help } from '../../guest/help';
import { type ExerciseDefinition, scenario } from '../exercise';
import { receiveRig, ringHelp, WAITNET_THEN_RECEIVE } from '../receive/family';
import { cardRaces, contractScenarios, examPayloads, examScenario, incoming, short, thenLast } from '../receive/scenarios';
import { contract } from './contract';

/** The payload that just fills one slot, and the one that fills seven. */
const ONE_SLOT = 1016;
const SEVEN_SLOTS = ONE_SLOT + 6 * 1024;
const RACED = thenLast([9, ONE_SLOT + 1, 5, 6]);

export default {
  family: 'receive',
  order: 9,
  title: text('Wait, then copy', 'Attendere, poi copiare'),
  topics: [
    text('State between calls', 'Stato tra due chiamate'),
    text('Reassembly', 'Ricomposizione'),
    text('Trojan horse', 'Cavallo di Troia'),
  ],
  ...receiveRig(WAITNET_THEN_RECEIVE, contract),
  help: [
    ...ringHelp(contract),
    help(
      'des_net net',
      'The card: its three ports, the ring `s`, `mutex`, `slots_ready`, `toread`, and `last_idx` and `last_len` for the announced message.',
      'La scheda: le sue tre porte, la coda `s`, `mutex`, `slots_ready`, `toread`, e `last_idx` e `last_len` per il messaggio annunciato.',
    ),
    help('#define IO_TIPO_WAITNET', 'The interrupt type of waitnet.', 'Il tipo di interruzione di waitnet.'),
  ],
  scenarios: [
    examScenario(incoming(examPayloads(2048, 3000)), 'swapped', ['wrong messages: 0']),
    ...contractScenarios([ONE_SLOT + 1, ONE_SLOT, 4000, 2100, ONE_SLOT + 1024, ONE_SLOT - 1, SEVEN_SLOTS]),
    scenario('repeated-waitnet', text('waitnet, again and again', 'waitnet ripetuta più volte'), {
      traffic: thenLast([2500, 7, 1500, ...short(8)]),
    }),
    ...cardRaces(ONE_SLOT),
    scenario('onlooker-races', text('waitnet during another call', "waitnet durante un'altra chiamata"), {
      searchWeight: 3,
      traffic: RACED,
    }),
    scenario('overtaken-onlooker', text('A whole read during a waitnet', "Un'intera lettura durante una waitnet"), {
      searchWeight: 1,
      traffic: RACED,
    }),
    scenario('two-onlookers', text('Two processes in waitnet', 'Due processi in waitnet'), { searchWeight: 1, traffic: RACED }),
  ],
} satisfies ExerciseDefinition<ReceiveCard>;
