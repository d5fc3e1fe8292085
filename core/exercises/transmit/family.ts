import type { PrimitiveRule, Rig } from '../../checks/rig';
import type { TransmitContract } from '../../checks/transmit/contract';
import { TransmitModel } from '../../checks/transmit/model';
import { fromLatin1 } from '../../common/bytes';
import type { Message } from '../../common/program';
import { TransmitCard } from '../../devices/transmit-card';
import { help } from '../../guest/help';

export const MY_ADDRESS = 0x00010203;

export const TRANSMIT_EXAM_OUTPUT = ['wrong or missing packets: 0', 'bytes not freed: 0'];

export const TRANSMIT_HELP = [
  help(
    'struct slot',
    'A descriptor: the physical address of a packet, and its whole length.',
    "Un descrittore: l'indirizzo fisico di un pacchetto e la sua lunghezza complessiva.",
  ),
  help('natl myaddr', "This computer's address.", "L'indirizzo di questo computer."),
  help('const natl DIM_RING', 'The number of slots: 8.', 'Il numero di posizioni: 8.'),
  help('natl ring_next(natl index)', 'The slot after that one, modulo 8.', 'La posizione successiva, modulo 8.'),
  help('#define IO_TIPO_SEND', 'The interrupt type of send.', 'Il tipo di interruzione di send.'),
];

/** The card and the rules of an exam whose primitive is `send`. */
export function transmitRig(contract: TransmitContract): Rig<TransmitCard> {
  const send: PrimitiveRule = {
    name: 'send',
    macro: 'IO_TIPO_SEND',
    declaration: 'bool send(natl dst, const char* msg, natl len)',
    arity: 3,
    returns: 'bool',
    mayWait: contract.whenFull === 'wait',
    pointers: ([, address, length]) => [{ name: 'msg', address, size: length >>> 0, write: false }],
  };
  return {
    primitives: [send],
    devices: ({ pace, traffic }) => {
      const expected = traffic.flatMap(({ dst, payload }) => contract.packets(dst, fromLatin1(payload)));
      return [(bus) => new TransmitCard(bus, pace === 'official', pace === 'official' ? expected : [])];
    },
    model: (watch, [card]) => new TransmitModel(watch, card, contract),
  };
}

export function outgoing(payloads: readonly string[]): Message[] {
  return payloads.map((payload, index) => ({ src: MY_ADDRESS, dst: 0x0a000001 + index, payload }));
}
