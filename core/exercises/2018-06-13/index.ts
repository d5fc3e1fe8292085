import { packetOf } from '../../common/bytes';
import { text } from '../../common/text';
import type { TransmitCard } from '../../devices/transmit-card';
import { help } from '../../guest/help';
import { type ExerciseDefinition, scenario } from '../exercise';
import { MY_ADDRESS, outgoing, TRANSMIT_EXAM_OUTPUT, TRANSMIT_HELP, transmitRig } from '../transmit/family';

const EXAM_TRAFFIC = outgoing([
  'ready',
  'is anybody on',
  '?',
  'the ring has eight slots, and only seven can be busy',
  'ok',
  'slot five.',
  'again',
  'a longer message, so that the lengths differ and a wrong one cannot pass by chance!!',
  'the tail has gone round by now',
  'nearly..',
  'the card sends it all',
  'one more after this..',
  'and this is the last one',
]);

export default {
  family: 'transmit',
  order: 4,
  title: text('Send a message', 'Spedire un messaggio'),
  topics: [
    text('Descriptor ring', 'Coda di descrittori'),
    text('Mutual exclusion', 'Mutua esclusione'),
    text('Buffer lifetime', 'Vita dei buffer'),
  ],
  ...transmitRig({
    headerFields: ['src', 'dst', 'len'],
    packets: (dst, payload) => [packetOf([MY_ADDRESS, dst, payload.length], payload)],
    maxLength: 1000,
    mayRefuseMaxLength: true,
    mayDropEmpty: false,
    whenTooLong: 'false',
    whenFull: 'false',
  }),
  help: [
    ...TRANSMIT_HELP,
    help(
      'des_net net',
      'The card: its three ports, the ring `s`, `mutex`, and any fields that you add.',
      'La scheda: le sue tre porte, la coda `s`, `mutex` e i campi che aggiungi tu.',
    ),
    help(
      'struct msg',
      'A packet: src, dst and len, then the payload. It has no special alignment.',
      'Un pacchetto: src, dst e len, poi il contenuto. Non ha un allineamento particolare.',
    ),
    help(
      'const natl MAX_PAYLOAD',
      'The limit on the length of a message: 1000.',
      'Il limite alla lunghezza di un messaggio: 1000.',
    ),
    help(
      'bool ring_full(natl tail, natl head)',
      'Whether one more step would bring tail to head.',
      'Dice se un altro passo porterebbe tail su head.',
    ),
  ],
  scenarios: [
    scenario('exam', text("The course's test", 'Il test del corso'), {
      pace: 'official',
      frames: 'contiguous',
      traffic: EXAM_TRAFFIC,
      expectedOutput: TRANSMIT_EXAM_OUTPUT,
    }),
    scenario('one-message', text('One message', 'Un messaggio')),
    scenario('lengths', text('Lengths from 0 to the limit', 'Lunghezze da 0 al limite')),
    scenario('too-long', text('Messages that are too long', 'Messaggi troppo lunghi')),
    scenario('wrap-around', text('Round the ring twice', 'Due giri di coda')),
    scenario('batches', text('Several packets per interrupt', 'Più pacchetti per interruzione')),
    scenario('stalled-card', text('A card that does not move', 'Una scheda ferma')),
    scenario('ring-full', text('Filled, refused, drained, refilled', 'Coda piena, svuotata e riempita')),
    scenario('long-run', text('A thousand calls on a full ring', 'Mille chiamate a coda piena')),
    scenario('late-interrupt', text('An interrupt served late', "Un'interruzione servita in ritardo")),
    scenario('allocation-failure', text('Each allocation fails in turn', 'Ogni allocazione fallisce a turno')),
    scenario('page-ends', text('Buffers at the ends of pages', 'Buffer a fine pagina'), { frames: 'page-ends' }),
    scenario('bad-pointers', text('Bad pointers', 'Puntatori errati')),
    scenario('caller-buffers', text('Read-only and stack buffers', 'Buffer costanti e sulla pila')),
    scenario('card-races', text('The card overtakes a sender', 'La scheda sorpassa un mittente'), { searchWeight: 2 }),
    scenario('full-ring-races', text('A full ring drains during a call', 'La coda piena si svuota durante una chiamata'), {
      searchWeight: 2,
    }),
    scenario('two-senders', text('Two senders', 'Due mittenti'), { searchWeight: 3 }),
    scenario('fast-card', text('Two senders and an instant card', 'Due mittenti e una scheda istantanea'), {
      entry: 'two-senders',
      pace: 'eager',
      searchWeight: 1,
    }),
    scenario('three-senders', text('Three senders', 'Tre mittenti'), { searchWeight: 2 }),
    scenario('last-slot', text('Three senders, one free slot', 'Tre mittenti, una sola posizione libera'), { searchWeight: 1 }),
  ],
} satisfies ExerciseDefinition<TransmitCard>;
