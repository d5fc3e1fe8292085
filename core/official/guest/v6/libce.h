// libce as the exams of 2021 to 2023 see it.
#pragma once
#include "../before-v8.h"
#include "../since-v6.h"

enum class align_val_t : size_t {};
void* alloc_aligned(size_t size, align_val_t alignment);
void* operator new[](size_t size, align_val_t alignment);

template <typename T> T allinea(T value, size_t alignment) { return (T)(((size_t)value + alignment - 1) / alignment * alignment); }

// The keyboard, video and disk can be set up, and nothing more.
inline void disable_intr_kbd() {}
inline void drain_kbd() {}
inline void enable_intr_kbd() { celab_not_emulated("enable_intr_kbd"); }
inline char char_read_int() { return celab_not_emulated("char_read_int"), 0; }

inline void clear_screen(natb) {}
inline void char_write(natb) { celab_not_emulated("char_write"); }
inline void str_write(const char*) { celab_not_emulated("str_write"); }

enum hd_cmd { READ_SECT = 0x20, WRITE_SECT = 0x30, READ_DMA = 0xc8, WRITE_DMA = 0xca };
inline void hd_enable_intr() {}
inline void hd_disable_intr() {}
inline void hd_ack_intr() {}
inline void hd_start_cmd(natl, natb, natb) { celab_not_emulated("hd_start_cmd"); }
inline void hd_input_sect(natb*) { celab_not_emulated("hd_input_sect"); }
inline void hd_output_sect(natb*) { celab_not_emulated("hd_output_sect"); }

inline bool bm_find(natb&, natb&, natb&) { return true; }
inline void bm_init(natb, natb, natb) {}
inline void bm_ack() {}
inline void bm_prepare(paddr, bool) { celab_not_emulated("bm_prepare"); }
inline void bm_start() { celab_not_emulated("bm_start"); }
