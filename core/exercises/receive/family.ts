import type { ReceiveContract } from '../../checks/receive/contract';
import { ReceiveModel } from '../../checks/receive/model';
import type { PrimitiveRule, Rig } from '../../checks/rig';
import { fromLatin1, packetOf } from '../../common/bytes';
import { text, type Text } from '../../common/text';
import { type CardVariant, ReceiveCard } from '../../devices/receive-card';
import { help, type HelpEntry } from '../../guest/help';

const RECEIVE = { name: 'receive', macro: 'IO_TIPO_RECEIVE' };
const WRITE_BACK: Record<CardVariant['writesBack'], Text> = {
  nothing: text('The card changes neither.', 'La scheda non li modifica.'),
  len: text('The card overwrites len with the bytes stored.', 'La scheda sovrascrive len con i byte scritti.'),
  'len-and-eop': text(
    'The card overwrites len with the bytes stored, and sets eop in the last slot of a packet.',
    "La scheda sovrascrive len con i byte scritti, e imposta eop nell'ultima posizione di un pacchetto.",
  ),
};

/** `first` is the parameter in front of the buffer: where the sender's address goes, or the port to read. */
export function waitingReceive(first: 'src' | 'port'): PrimitiveRule {
  return {
    ...RECEIVE,
    declaration: `bool receive(${first === 'src' ? 'natl& src' : 'natl port'}, char* buf, natq& len)`,
    arity: 3,
    returns: 'bool',
    mayWait: true,
    pointers: ([src, buf, len], memory) => [
      ...(first === 'src' ? [{ name: 'src', address: src, size: 4, write: true }] : []),
      { name: 'len', address: len, size: 8, write: true },
      { name: 'buf', address: buf, size: memory.quad(len), write: true },
    ],
  };
}

export const WAITNET_THEN_RECEIVE: PrimitiveRule[] = [
  {
    name: 'waitnet',
    macro: 'IO_TIPO_WAITNET',
    declaration: 'natq waitnet()',
    arity: 0,
    returns: 'natq',
    mayWait: true,
    pointers: () => [],
  },
  {
    ...RECEIVE,
    declaration: 'void receive(char* buf, natq len)',
    arity: 2,
    returns: 'void',
    mayWait: false,
    pointers: ([address, size]) => [{ name: 'buf', address, size, write: true }],
  },
];

/** The card of January and early February 2019. */
export const CHAINING_CARD: CardVariant = {
  slots: 8,
  writesBack: 'len-and-eop',
  timing: { batches: [2, 0, 3, 5, 0, 0, 0, 0, 3, 0, 4, 1, 0, 0], repeats: true, alwaysInterrupts: true, drops: false },
};

export function receiveRig(primitives: PrimitiveRule[], contract: ReceiveContract): Rig<ReceiveCard> {
  return {
    primitives,
    devices: ({ pace, traffic }) => {
      const packets = traffic.map(({ src, dst, port = 0, payload }) => {
        const header = { src, dst, port, len: payload.length };
        return packetOf(
          contract.headerFields.map((field) => header[field]),
          fromLatin1(payload),
        );
      });
      return [(bus) => new ReceiveCard(bus, contract.card, pace === 'official', packets)];
    },
    model: (watch, [card]) => new ReceiveModel(watch, card, contract),
  };
}

/** The entries that every skeleton of the family needs. */
export function ringHelp({ card, bufferSize }: ReceiveContract): HelpEntry[] {
  const size = help(
    'const natl RXBUFSZ',
    `The size of each buffer: ${bufferSize}.`,
    `La dimensione di ogni buffer: ${bufferSize}.`,
  );
  const { en, it } = WRITE_BACK[card.writesBack];
  return [
    ...(card.writesBack === 'nothing' ? [] : [size]),
    help(
      'struct slot',
      `A descriptor: the physical address of a buffer, and its size. ${en}`,
      `Un descrittore: l'indirizzo fisico di un buffer e la sua dimensione. ${it}`,
    ),
    help('const natl DIM_RING', `The number of slots: ${card.slots}.`, `Il numero di posizioni: ${card.slots}.`),
    help(
      'natl ring_next(natl index)',
      `The slot after that one, modulo ${card.slots}.`,
      `La posizione successiva, modulo ${card.slots}.`,
    ),
    help(
      'bool ring_full(natl tail, natl head)',
      'Whether one more step would bring tail to head.',
      'Dice se un altro passo porterebbe tail su head.',
    ),
    help('#define IO_TIPO_RECEIVE', 'The interrupt type of receive.', 'Il tipo di interruzione di receive.'),
  ];
}
