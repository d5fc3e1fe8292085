import { expect, it } from 'vitest';
import { InterruptController, NO_IRQ } from './interrupts';

function served(trigger: 'edge' | 'level') {
  const controller = new InterruptController(trigger, () => {});
  controller.setLine(11, true);
  expect(controller.next()).toBe(NO_IRQ);
  controller.unmask(11);
  expect(controller.next()).toBe(11);
  controller.accept(11);
  return controller;
}

it('repeats an unanswered request on a level line, and never on an edge line', () => {
  const [level, edge] = [served('level'), served('edge')];
  level.endOfInterrupt();
  edge.endOfInterrupt();
  expect([level.next(), level.isStuck(11)]).toEqual([11, false]);
  expect([edge.next(), edge.isStuck(11)]).toEqual([NO_IRQ, true]);
});

it('keeps a new edge until the EOI', () => {
  const controller = served('edge');
  controller.setLine(11, false);
  controller.setLine(11, true);
  expect(controller.next()).toBe(NO_IRQ);
  controller.endOfInterrupt();
  expect(controller.next()).toBe(11);
});
