import { joinAddress } from '../common/address';
import { DENIED, WATCHED } from './bus';
import type { CodeCache, Site } from './code-cache';
import type { Cpu } from './cpu';
import { holds } from './flags';
import { OFFSET_MASK, PAGE_BYTES } from './mmu';
import { ADJUST, CARRY, NONZERO, OVERFLOW, PARITY, SIGN, SP, ZERO_REGISTER } from './registers';
import {
  ADD, ADDRESS_ONLY, AND, BRANCH_IF, MOVE, MOVE_SIGNED, NO_ACCESS, OR, READ_FIRST, RETURN, SET_IF, SUBTRACT, WRITE,
} from './shortcut';

/**
 * Runs at most `max` instructions from `start`, and returns the site of the next. It stops before any that needs its
 * operation: one without a shortcut, one whose successor is not linked yet, one whose page is not in the TLB.
 *
 * This is one long loop of plain branches on purpose. A call or a `switch` is an indirect jump, which on hosts that do
 * not predict those costs more than a whole shortcut; and the engine inlines only so much into one function.
 */
export function runShortcuts(cpu: Cpu, code: CodeCache, start: Site, max: number): Site {
  const { regs, mmu, executed } = cpu;
  const view = mmu.view;
  let site = start;
  let previous = start;
  let count = 0;
  for (let limit = max; count < limit; count++) {
    const shortcut = site.shortcut;
    if (shortcut === null) break;
    const { action, access } = shortcut;
    let following = site.next;
    if (action >= BRANCH_IF) {
      if (action !== BRANCH_IF || holds(regs, shortcut.condition)) following = site.branch;
      if (access === NO_ACCESS) {
        if (following === null) break;
        previous = site;
        site = following;
        continue;
      }
    }
    if (following === null && action !== RETURN) break;

    const { source, target, spareBits, wide } = shortcut;
    let low = regs[source] | shortcut.constantLow;
    let high = regs[source + 1] | shortcut.constantHigh;
    let firstLow = regs[target];
    let firstHigh = regs[target + 1];

    if (access !== NO_ACCESS) {
      const { base, index, displacementLow, accessSize, stackChange } = shortcut;
      let addressLow = (regs[base] + displacementLow) | 0;
      let addressHigh = (regs[base + 1] + shortcut.displacementHigh + (addressLow >>> 0 < displacementLow >>> 0 ? 1 : 0)) | 0;
      if (index !== ZERO_REGISTER) {
        const scaledLow = regs[index] << shortcut.shift;
        const scaledHigh = (regs[index + 1] << shortcut.shift) | ((regs[index] >>> 1) >>> (31 - shortcut.shift));
        addressLow = (addressLow + scaledLow) | 0;
        addressHigh = (addressHigh + scaledHigh + (addressLow >>> 0 < scaledLow >>> 0 ? 1 : 0)) | 0;
      }
      if (access === ADDRESS_ONLY) {
        low = addressLow;
        high = addressHigh;
      } else {
        const frame = mmu.cachedFrame(addressHigh, addressLow, access === WRITE);
        const offset = addressLow & OFFSET_MASK;
        if (frame === DENIED || offset + accessSize > PAGE_BYTES) break;
        const physical = (frame & ~OFFSET_MASK) | offset;
        if ((frame & WATCHED) !== 0) {
          // A return may yet be left to its operation, and the bus must not hear of it twice.
          if (action === RETURN) break;
          cpu.rip = site.address;
          cpu.executed = executed + count;
          cpu.bus.observe(physical, accessSize, access === WRITE, addressHigh, addressLow);
          if (cpu.stopRequested) limit = 0;
        }
        if (access === WRITE) {
          if (accessSize >= 4) view.setInt32(physical, low, true);
          else if (accessSize === 1) view.setInt8(physical, low);
          else view.setInt16(physical, low, true);
          if (accessSize === 8) view.setInt32(physical + 4, high, true);
        } else {
          let loadedLow: number;
          if (accessSize >= 4) loadedLow = view.getInt32(physical, true);
          else loadedLow = accessSize === 1 ? view.getUint8(physical) : view.getUint16(physical, true);
          const loadedHigh = accessSize === 8 ? view.getInt32(physical + 4, true) : 0;
          if (access === READ_FIRST) {
            firstLow = loadedLow;
            firstHigh = loadedHigh;
          } else {
            low = loadedLow;
            high = loadedHigh;
          }
        }
        if (stackChange !== 0) {
          if (action === RETURN) following = code.findRecent(joinAddress(high, low));
          if (following === null) break;
          const moved = (regs[SP] + stackChange) | 0;
          regs[SP + 1] += (stackChange >> 31) + (moved >>> 0 < stackChange >>> 0 ? 1 : 0);
          regs[SP] = moved;
        }
      }
    }

    if (action === MOVE) {
      low &= -1 >>> spareBits;
      high &= wide;
    } else if (action === MOVE_SIGNED) {
      low = (low << spareBits) >> spareBits;
      high = low >> 31;
    } else if (action === SET_IF) {
      low = holds(regs, shortcut.condition) ? 1 : 0;
    } else if (action < BRANCH_IF) {
      // As in alu.ts. A subtraction adds the complement and 1, and inverts the carry.
      let resultLow: number;
      let resultHigh: number;
      if (action === ADD || action === SUBTRACT) {
        const invert = action === SUBTRACT ? -1 : 0;
        const secondLow = low ^ invert;
        resultLow = (firstLow + secondLow - invert) | 0;
        const carry = ((firstLow & secondLow) | ((firstLow | secondLow) & ~resultLow)) >>> 31;
        resultHigh = (firstHigh + (high ^ invert) + carry) | 0;
        const first = wide !== 0 ? firstHigh : firstLow << spareBits;
        const second = wide !== 0 ? high ^ invert : secondLow << spareBits;
        const result = wide !== 0 ? resultHigh : resultLow << spareBits;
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
      regs[SIGN] = wide !== 0 ? high : low << spareBits;
      regs[NONZERO] = (low << spareBits) | (high & wide);
      regs[PARITY] = low;
    }

    const { targetLowMask } = shortcut;
    if (targetLowMask !== 0) {
      regs[target] = (firstLow & ~targetLowMask) | (low & targetLowMask);
      regs[target + 1] = (firstHigh & shortcut.keptHighMask) | (high & shortcut.targetHighMask);
    }
    previous = site;
    site = following ?? site;
  }
  if (count > 0) {
    cpu.executed = executed + count;
    cpu.lastRip = previous.address;
    cpu.rip = site.address;
  }
  return site;
}
