import type { PrimitiveRule, Rig } from '../../checks/rig';
import type { TransmitContract } from '../../checks/transmit/contract';
import { TransmitModel } from '../../checks/transmit/model';
import { fromLatin1 } from '../../common/bytes';
import type { Message } from '../../common/program';
import { TransmitCard } from '../../devices/transmit-card';

export const MY_ADDRESS = 0x00010203;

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
