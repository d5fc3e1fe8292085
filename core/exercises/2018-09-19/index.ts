import { packetOf } from '../../common/bytes';
import { text } from '../../common/text';
import type { TransmitCard } from '../../devices/transmit-card';
import { help } from '../../guest/help';
import { type ExerciseDefinition, scenario } from '../exercise';
import { MY_ADDRESS, outgoing, TRANSMIT_EXAM_OUTPUT, TRANSMIT_HELP, transmitRig } from '../transmit/family';

const FRAGMENT = 48;
/** These take TAIL through the values that the official card waits for. One fills the ring exactly. */
const EXAM_LENGTHS = [7, 130, 1, 60, 3, 144, 48, 336, 25, 9, 17, 100, 31];
const EXAM_TEXT = 'a long message leaves in numbered pieces, and the other end puts them together again. ';

function fragments(dst: number, payload: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.max(1, Math.ceil(payload.length / FRAGMENT)) }, (_, seq) => {
    const piece = payload.subarray(seq * FRAGMENT, (seq + 1) * FRAGMENT);
    return packetOf([MY_ADDRESS, dst, piece.length, seq], piece);
  });
}

export default {
  family: 'transmit',
  order: 5,
  title: text('Send in fragments', 'Spedire a frammenti'),
  topics: [
    text('Descriptor ring', 'Coda di descrittori'),
    text('Waiting for room', 'Attesa di spazio'),
    text('All or nothing', 'Tutto o niente'),
  ],
  ...transmitRig({
    headerFields: ['src', 'dst', 'len', 'seq'],
    packets: fragments,
    maxLength: 7 * FRAGMENT,
    mayRefuseMaxLength: false,
    mayDropEmpty: true,
    whenTooLong: 'abort',
    whenFull: 'wait',
  }),
  help: [
    ...TRANSMIT_HELP,
    help(
      'des_net net',
      'The card: its three ports, the ring `s`, `mutex`, `sync`, `old_head` and the buffers `m`.',
      'La scheda: le sue tre porte, la coda `s`, `mutex`, `sync`, `old_head` e i buffer `m`.',
    ),
    help(
      'struct msg',
      'A packet: src, dst, len and seq, then the payload. It has no special alignment.',
      'Un pacchetto: src, dst, len e seq, poi il contenuto. Non ha un allineamento particolare.',
    ),
    help(
      'const natl MAX_PAYLOAD',
      'The most bytes of a message in one packet: 48.',
      'Il massimo di byte di un messaggio in un pacchetto: 48.',
    ),
    help('const natl MAX_PKT', 'The size of a full packet: 64.', 'La dimensione di un pacchetto pieno: 64.'),
    help(
      'natl ring_avail(natl tail, natl head)',
      'How many more slots can be queued.',
      'Quante altre posizioni si possono accodare.',
    ),
    help(
      'natl num_frag(natl len)',
      'How many packets a message of that length takes.',
      'Quanti pacchetti servono per un messaggio di quella lunghezza.',
    ),
  ],
  scenarios: [
    scenario('exam', text("The course's test", 'Il test del corso'), {
      pace: 'official',
      frames: 'contiguous',
      expectedOutput: TRANSMIT_EXAM_OUTPUT,
      traffic: outgoing(EXAM_LENGTHS.map((length, index) => EXAM_TEXT.repeat(5).slice(index, index + length))),
    }),
    scenario('one-message', text('One message', 'Un messaggio')),
    scenario('lengths', text('From no fragment to seven', 'Da zero a sette frammenti')),
    scenario('too-long', text('Messages that are too long', 'Messaggi troppo lunghi')),
    scenario(
      'stalled-card',
      text('Just enough room, and a card that does not move', 'Posto appena sufficiente, e una scheda ferma'),
    ),
    scenario('wait-for-room', text('Room comes one slot at a time', 'Il posto si libera una posizione alla volta')),
    scenario('two-waiters', text('Two senders wait for room', 'Due mittenti aspettano posto')),
    scenario('late-interrupt', text('An interrupt served late', "Un'interruzione servita in ritardo")),
    scenario('allocation-failure', text('Each allocation fails in turn', 'Ogni allocazione fallisce a turno')),
    scenario('page-ends', text('Buffers at the ends of pages', 'Buffer a fine pagina'), { frames: 'page-ends' }),
    scenario('bad-pointers', text('Bad pointers', 'Puntatori errati')),
    scenario('caller-buffers', text('Read-only and stack buffers', 'Buffer costanti e sulla pila')),
    scenario('card-races', text('The card frees slots during a call', 'La scheda libera posizioni durante una chiamata'), {
      searchWeight: 1,
    }),
    scenario('two-senders', text('Two senders', 'Due mittenti'), { searchWeight: 2 }),
    scenario('fast-card', text('Two senders and an instant card', 'Due mittenti e una scheda istantanea'), {
      entry: 'two-senders',
      pace: 'eager',
      searchWeight: 1,
    }),
    scenario('last-slots', text('Two senders, room for one', 'Due mittenti, posto per uno'), { searchWeight: 2 }),
  ],
} satisfies ExerciseDefinition<TransmitCard>;
