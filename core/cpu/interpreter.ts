import { joinAddress } from '../common/address';
import { DENIED, type Exit, WATCHED } from './bus';
import type { CodeCache } from './code-cache';
import type { Cpu } from './cpu';
import { holds } from './flags';
import { OFFSET_MASK, PAGE_BYTES } from './mmu';
import { BRANCH, EXIT_INT, EXIT_IRET, EXIT_STI, JUMP, NEXT, REPEAT } from './operation';
import { ADJUST, CARRY, NONZERO, OVERFLOW, PARITY, SIGN, SP, ZERO_REGISTER } from './registers';
import { ADD, AND, BRANCH_ALWAYS, BRANCH_IF, LOAD_ADDRESS, MOVE, MOVE_SIGNED, OR, SUBTRACT } from './shortcut';

/**
 * Runs `max` instructions, at least 1, or up to an exit. An instruction is fetched only when its turn comes, so that
 * a fetch fault does not depend on `max`.
 *
 * This is one long function of plain branches on purpose. A call or a `switch` is an indirect jump, which on hosts that
 * do not predict those costs more than a whole shortcut; and the engine inlines only so much into one function.
 */
export function interpret(cpu: Cpu, code: CodeCache, max: number): Exit {
  const { regs, mmu, bus } = cpu;
  const view = mmu.view;
  let site = code.find(cpu.rip);
  let left = max;
  for (;;) {
    const shortcut = site.shortcut;
    let flow = NEXT;
    let addressLow = 0;
    let addressHigh = 0;
    let frame = shortcut === null ? DENIED : 0;
    if (shortcut !== null && shortcut.hasAddress) {
      const base = regs[shortcut.base];
      addressLow = (base + shortcut.displacementLow) | 0;
      addressHigh = (regs[shortcut.base + 1] + shortcut.displacementHigh + (addressLow >>> 0 < base >>> 0 ? 1 : 0)) | 0;
      if (shortcut.index !== ZERO_REGISTER) {
        const { index, shift } = shortcut;
        const scaledLow = regs[index] << shift;
        const scaledHigh = (regs[index + 1] << shift) | ((regs[index] >>> 1) >>> (31 - shift));
        addressLow = (addressLow + scaledLow) | 0;
        addressHigh = (addressHigh + scaledHigh + (addressLow >>> 0 < scaledLow >>> 0 ? 1 : 0)) | 0;
      }
      if (shortcut.accessSize !== 0) {
        const crosses = (addressLow & OFFSET_MASK) + shortcut.accessSize > PAGE_BYTES;
        frame = crosses ? DENIED : mmu.cachedFrame(addressHigh, addressLow, shortcut.writes);
      }
    }

    if (shortcut === null || frame === DENIED) {
      // The operation can do everything: translate, cross pages, fault.
      flow = site.operation(cpu);
    } else {
      const { action, accessSize, target, spareBits } = shortcut;
      let low = regs[shortcut.source] | shortcut.constantLow;
      let high = regs[shortcut.source + 1] | shortcut.constantHigh;
      let firstLow = regs[target];
      let firstHigh = regs[target + 1];

      if (accessSize !== 0) {
        const physical = (frame & ~OFFSET_MASK) | (addressLow & OFFSET_MASK);
        if ((frame & WATCHED) !== 0) bus.observe(physical, accessSize, shortcut.writes, addressHigh, addressLow);
        if (shortcut.writes) {
          if (accessSize >= 4) view.setInt32(physical, low, true);
          else if (accessSize === 1) view.setInt8(physical, low);
          else view.setInt16(physical, low, true);
          if (accessSize === 8) view.setInt32(physical + 4, high, true);
        } else {
          let loadedLow: number;
          if (accessSize >= 4) loadedLow = view.getInt32(physical, true);
          else loadedLow = accessSize === 1 ? view.getInt8(physical) : view.getInt16(physical, true);
          const loadedHigh = accessSize === 8 ? view.getInt32(physical + 4, true) : 0;
          if (shortcut.memoryFirst) {
            firstLow = loadedLow;
            firstHigh = loadedHigh;
          } else {
            low = loadedLow;
            high = loadedHigh;
          }
        }
        if (shortcut.stackChange !== 0) {
          const moved = (regs[SP] + shortcut.stackChange) | 0;
          regs[SP + 1] += (shortcut.stackChange >> 31) + (moved >>> 0 < regs[SP] >>> 0 ? 1 : 0);
          regs[SP] = moved;
        }
      }

      if (action === MOVE) {
        low &= -1 >>> spareBits;
        if (!shortcut.wide) high = 0;
      } else if (action >= BRANCH_IF) {
        if (action <= BRANCH_ALWAYS) {
          if (action === BRANCH_ALWAYS || holds(regs, shortcut.condition)) flow = BRANCH;
        } else {
          cpu.rip = joinAddress(high, low);
          flow = JUMP;
        }
      } else if (action >= ADD) {
        // As in alu.ts. A subtraction adds the complement and 1, and inverts the carry.
        let resultLow: number;
        let resultHigh: number;
        if (action <= SUBTRACT) {
          const invert = action === SUBTRACT ? -1 : 0;
          const secondLow = low ^ invert;
          resultLow = (firstLow + secondLow - invert) | 0;
          const carry = ((firstLow & secondLow) | ((firstLow | secondLow) & ~resultLow)) >>> 31;
          resultHigh = (firstHigh + (high ^ invert) + carry) | 0;
          const first = shortcut.wide ? firstHigh : firstLow << spareBits;
          const second = shortcut.wide ? high ^ invert : secondLow << spareBits;
          const result = shortcut.wide ? resultHigh : resultLow << spareBits;
          regs[CARRY] = ((first & second) | ((first | second) & ~result)) ^ invert;
          regs[OVERFLOW] = (first ^ result) & (second ^ result);
          regs[ADJUST] = firstLow ^ low ^ resultLow;
        } else {
          resultLow = action === AND ? firstLow & low : action === OR ? firstLow | low : firstLow ^ low;
          resultHigh = action === AND ? firstHigh & high : action === OR ? firstHigh | high : firstHigh ^ high;
          regs[CARRY] = 0;
          regs[OVERFLOW] = 0;
          regs[ADJUST] = 0;
        }
        low = resultLow;
        high = resultHigh;
        regs[SIGN] = shortcut.wide ? high : low << spareBits;
        regs[NONZERO] = shortcut.wide ? low | high : low << spareBits;
        regs[PARITY] = low;
      } else if (action === LOAD_ADDRESS) {
        low = addressLow;
        high = addressHigh;
      } else if (action === MOVE_SIGNED) {
        low = (low << spareBits) >> spareBits;
        high = low >> 31;
      } else {
        low = holds(regs, shortcut.condition) ? 1 : 0;
      }

      if (shortcut.targetLowMask !== 0) {
        regs[target] = (firstLow & ~shortcut.targetLowMask) | (low & shortcut.targetLowMask);
        regs[target + 1] = (firstHigh & shortcut.keptHighMask) | (high & shortcut.targetHighMask);
      }
    }

    cpu.lastRip = site.address;
    cpu.executed++;
    const paused = --left < 1 || cpu.stopRequested;
    if (flow === NEXT) {
      cpu.rip = site.end;
      if (paused) return 'paused';
      site = site.next ??= code.lookUp(site.end);
    } else if (flow === BRANCH) {
      cpu.rip = site.target;
      if (paused) return 'paused';
      site = site.branch ??= code.lookUp(site.target);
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
