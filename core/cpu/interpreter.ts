import type { Exit } from './bus';
import type { CodeCache } from './code-cache';
import type { Cpu } from './cpu';
import { BRANCH, EXIT_INT, EXIT_IRET, EXIT_STI, JUMP, NEXT, REPEAT } from './operation';
import { runShortcuts } from './run-shortcuts';

/** Small enough to stay a small integer in every build of the JavaScript engine. */
const MAX_BURST = 2 ** 29;

/**
 * Runs `max` instructions, at least 1, or up to an exit. An instruction is fetched only when its turn comes, so that
 * a fetch fault does not depend on `max`.
 */
export function interpret(cpu: Cpu, code: CodeCache, max: number): Exit {
  let site = code.find(cpu.rip);
  let left = max;
  for (;;) {
    // A site that has never run would be handed straight back, and such calls teach the engine that nothing there is hot.
    if (site.shortcut !== null && (site.next !== null || site.branch !== null)) {
      const before = cpu.executed;
      site = runShortcuts(cpu, code, site, Math.min(left, MAX_BURST) | 0);
      left -= cpu.executed - before;
      if (left < 1 || cpu.stopRequested) return 'paused';
    }
    const flow = site.operation(cpu);
    cpu.lastRip = site.address;
    cpu.executed++;
    const paused = --left < 1 || cpu.stopRequested;
    if (flow === NEXT) {
      cpu.rip = site.end;
      if (paused) return 'paused';
      site = site.next ??= code.find(site.end);
    } else if (flow === BRANCH) {
      cpu.rip = site.target;
      if (paused) return 'paused';
      site = site.branch ??= code.find(site.target);
    } else if (flow === JUMP || flow === REPEAT) {
      if (paused) return 'paused';
      site = code.find(cpu.rip);
    } else {
      if (flow === EXIT_IRET) return 'iret';
      cpu.rip = site.end;
      return flow === EXIT_INT ? 'int' : flow === EXIT_STI ? 'sti' : 'halt';
    }
  }
}
