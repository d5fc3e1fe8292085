import type { Message, Scenario } from '../../common/program';
import { text } from '../../common/text';
import { scenario } from '../exercise';

const MY_ADDRESS = 0x00010203;
/** The port that scenarios/receiving.h reads, where there are ports. */
const USUAL_PORT = 3;
/** Of prime length, so that any shift or swap shows. */
const PATTERN = 'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXY';
/** The scenarios read until they get this, since the text does not always say how many calls that takes. */
const LAST = '$end';
/** A payload is bytes, not a string. */
const BINARY = String.fromCharCode(...Array.from({ length: 200 }, (_, index) => (index * 37) % 256));

/** No two messages look alike. A number stands for that many bytes. */
export function incoming(payloads: readonly (number | string)[], ports: readonly number[] = []): Message[] {
  return payloads.map((payload, index) => ({
    src: 0x0a000001 + index,
    dst: MY_ADDRESS,
    port: ports[index] ?? USUAL_PORT,
    payload:
      typeof payload === 'string'
        ? payload
        : Array.from({ length: payload }, (_, byte) => PATTERN[(7 * index + byte) % PATTERN.length]).join(''),
  }));
}

export function thenLast(payloads: readonly (number | string)[], ports: readonly number[] = []): Message[] {
  return incoming([...payloads, LAST], ports);
}

/** Lengths that fit one slot of any card, and differ from their neighbours'. */
export function short(count: number): number[] {
  return Array.from({ length: count }, (_, index) => 5 + (index % 19));
}

/** Thirteen messages, of which the eighth is as long as the course's, and then any others. */
export function examPayloads(eighth: number, ...more: number[]): (number | string)[] {
  return [
    'ready',
    'is anybody on',
    '?',
    'a message that is too long for one of the small slots',
    'ok',
    'slot five.',
    'repeat',
    eighth,
    'the tail has gone round by now',
    'nearly..',
    'the card goes on and on',
    'one more after this..',
    'and here is the thirteenth',
    ...more,
  ];
}

export function examScenario(traffic: Message[], frames: Scenario['frames'], expectedOutput: string[]): Scenario {
  return scenario('exam', text("The course's test", 'Il test del corso'), { pace: 'official', frames, traffic, expectedOutput });
}

/** One reader at a time. `lengths` are the payloads at the edges of what the exam allows. */
export function contractScenarios(lengths: readonly number[]): Scenario[] {
  return [
    scenario('one-message', text('One message', 'Un messaggio'), { entry: 'one-by-one', traffic: thenLast([]) }),
    scenario('lengths', text('Lengths from 0 to the limit', 'Lunghezze da 0 al limite'), {
      entry: 'one-by-one',
      traffic: thenLast([1, 0, 2, BINARY, ...lengths, 0, 3]),
    }),
    scenario('wrap-around', text('Round the ring twice', 'Due giri di coda'), {
      entry: 'one-by-one',
      traffic: thenLast(short(19)),
    }),
    scenario('bursts', text('Several messages per interrupt', 'Più messaggi per interruzione'), { traffic: thenLast(short(32)) }),
    scenario('ring-full', text('A reader slower than the network', 'Un lettore più lento della rete'), {
      traffic: thenLast(short(30)),
    }),
    scenario('late-interrupt', text('An interrupt served late', "Un'interruzione servita in ritardo"), {
      traffic: thenLast(short(20)),
    }),
    scenario('fast-card', text('A card that fills every slot at once', 'Una scheda che riempie subito ogni posizione'), {
      entry: 'read-all',
      pace: 'eager',
      traffic: thenLast([...short(9), ...lengths, ...short(9)]),
    }),
    scenario('short-buffers', text('Buffers that are too small, or just right', 'Buffer troppo piccoli, o appena sufficienti'), {
      traffic: thenLast(
        [...lengths.filter((length) => length > 2), 9, 60, 24, 100, 25, 12, 200].flatMap((length) => [length, 6]),
      ),
    }),
    scenario('bad-pointers', text('Bad pointers', 'Puntatori errati'), {
      traffic: thenLast(short(26).map((length) => length + 1)),
    }),
    scenario('caller-buffers', text('Buffers on the stack and across pages', 'Buffer sulla pila e a cavallo di due pagine'), {
      traffic: thenLast([150, 151, 152, 153]),
    }),
  ];
}

/** `length` is that of the messages that the readers race for. */
export function cardRaces(length = 5): Scenario[] {
  const raced = [length, length + 1, length + 2];
  return [
    scenario('card-races', text('Messages arrive during a call', 'I messaggi arrivano durante una chiamata'), {
      searchWeight: 2,
      traffic: thenLast([...short(6), ...raced]),
    }),
    scenario(
      'full-ring-races',
      text('A full ring refills during a call', 'La coda piena si riempie di nuovo durante una chiamata'),
      {
        searchWeight: 1,
        traffic: thenLast([...short(6), ...raced, ...short(5)]),
      },
    ),
  ];
}

export function readerRaces(length = 5): Scenario[] {
  const traffic = thenLast([...short(6), length, length + 1, length + 2, length + 3]);
  return [
    scenario('waiting-readers', text('Three readers wait together', 'Tre lettori attendono insieme'), {
      traffic: thenLast(short(12).map((size) => size + length)),
    }),
    scenario('two-readers', text('Two readers', 'Due lettori'), { searchWeight: 3, traffic }),
    scenario('three-readers', text('Three readers', 'Tre lettori'), { searchWeight: 2, traffic }),
  ];
}
