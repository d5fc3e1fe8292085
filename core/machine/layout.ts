import { type Address, PAGE_SIZE } from '../common/address';

export const RAM_SIZE = 32 * 2 ** 20;
export const FRAME_COUNT = RAM_SIZE / PAGE_SIZE;
/** Physical memory below this is the kernel's own. */
export const KERNEL_END = 4 * 2 ** 20;
export const VIDEO_START = 0xb8000;
export const VIDEO_END = 0xc0000;

export const IO_BASE: Address = 2 ** 40;
export const SYSTEM_STACK_TOP: Address = IO_BASE;
export const SYSTEM_STACK_SIZE = PAGE_SIZE;
export const USER_BASE: Address = -(2 ** 47);
export const USER_PRIVATE_BASE: Address = -(2 ** 46);
export const USER_STACK_SIZE = 16 * PAGE_SIZE;
export const HEAP_SIZE = 2 ** 20;

/** Each live process has an address space of its own, which differs from the others only in the two stacks. */
export const SPACE_COUNT = 48;
