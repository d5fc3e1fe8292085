/** The course's v6 interrupt types, and the two that the exam of February 2019 adds. */
export const KERNEL_VECTORS: Readonly<Record<string, number>> = {
  TIPO_A: 0x20,
  TIPO_T: 0x21,
  TIPO_SI: 0x22,
  TIPO_W: 0x23,
  TIPO_S: 0x24,
  TIPO_D: 0x25,
  TIPO_L: 0x26,
  TIPO_GMI: 0x27,
  TIPO_APE: 0x30,
  TIPO_WFI: 0x31,
  TIPO_FG: 0x32,
  TIPO_AB: 0x33,
  TIPO_IOP: 0x34,
  TIPO_TRA: 0x35,
  TIPO_ACC: 0x36,
  TIPO_GPID: 0x3a,
  TIPO_ALIVE: 0x3b,
};

/**
 * What our library asks of the emulator, each through an interrupt type of its own, from FIRST_SERVICE on.
 * Saved sessions hold programs built against these numbers: add at the end, and never reorder.
 */
export const SERVICES = [
  'celab_allocate',
  'celab_free',
  'celab_available',
  'celab_format',
  'celab_console',
  'celab_find_device',
  'celab_check_pointer',
  'celab_check_range',
  'celab_not_emulated',
  'lab_stall',
  'lab_card_step',
  'lab_hold_interrupts',
  'lab_fail_allocation',
  'lab_settle',
  'lab_explore',
  'lab_io_heap_free',
  'lab_register',
  'lab_message',
  'lab_checks_pages',
  'lab_shared_end',
  'celab_allocation_failed',
] as const;

export type ServiceName = (typeof SERVICES)[number];
export const FIRST_SERVICE = 0xc0;
