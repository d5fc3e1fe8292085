// libce as the exams from 2025 on see it. Their assembly files include it too.
#pragma once

#define KiB 1024ULL
#define MiB (1024 * KiB)
#define GiB (1024 * MiB)
#define DIM_PAGINA (4 * KiB)
#define DIM_BLOCK 512ULL
#define LIV_SISTEMA 0
#define LIV_UTENTE 3
#define SEL_CODICE_SISTEMA 0x08
#define SEL_CODICE_UTENTE 0x13
#define SEL_DATI_UTENTE 0x1b

#ifdef __ASSEMBLER__
.macro salva_registri
	.irp name, rax, rcx, rdx, rbx, rsi, rdi, rbp, r8, r9, r10, r11, r12, r13, r14, r15
	pushq %\name
	.endr
.endm

.macro carica_registri
	.irp name, r15, r14, r13, r12, r11, r10, r9, r8, rbp, rdi, rsi, rbx, rdx, rcx, rax
	popq %\name
	.endr
.endm
#else
#include "../since-v6.h"

namespace std {
enum class align_val_t : size_t {};
}
void* alloc(size_t size);
void* alloc_aligned(size_t size, std::align_val_t alignment);
void dealloc(void* block);

template <typename To, typename From> To* ptr_cast(From value) { return (To*)(natq)value; }
template <typename From> void* voidptr_cast(From value) { return (void*)(natq)value; }
template <typename To, typename From> To int_cast(From* pointer) { return (To)(natq)pointer; }
inline natq allinea(natq value, natq alignment) { return (value + alignment - 1) / alignment * alignment; }
template <typename T> T* allinea_ptr(T* pointer, natq alignment) { return (T*)allinea((natq)pointer, alignment); }

namespace pci {
bool find_dev(natb& bus, natb& dev, natb& fun, natw first_id, natw second_id);
bool next(natb& bus, natb& dev, natb& fun);
natb read_confb(natb bus, natb dev, natb fun, natb offset);
natw read_confw(natb bus, natb dev, natb fun, natb offset);
natl read_confl(natb bus, natb dev, natb fun, natb offset);
void write_confb(natb bus, natb dev, natb fun, natb offset, natb value);
void write_confw(natb bus, natb dev, natb fun, natb offset, natw value);
void write_confl(natb bus, natb dev, natb fun, natb offset, natl value);
}

// The keyboard, video and disk can be set up, and nothing more.
namespace kbd {
inline void disable_intr() {}
inline void drain() {}
inline void enable_intr() { celab_not_emulated("kbd::enable_intr"); }
inline char char_read_intr() { return celab_not_emulated("kbd::char_read_intr"), 0; }
}

namespace vid {
inline void clear(natb = 0) {}
inline void char_write(char) { celab_not_emulated("vid::char_write"); }
inline void str_write(const char*) { celab_not_emulated("vid::str_write"); }
}

namespace hd {
enum cmd { READ_SECT = 0x20, WRITE_SECT = 0x30, READ_DMA = 0xc8, WRITE_DMA = 0xca };
inline void enable_intr() {}
inline void disable_intr() {}
inline void ack() {}
inline void start_cmd(natl, natb, cmd) { celab_not_emulated("hd::start_cmd"); }
inline void input_sect(natb*) { celab_not_emulated("hd::input_sect"); }
inline void output_sect(natb*) { celab_not_emulated("hd::output_sect"); }
}

namespace bm {
inline bool find(natb&, natb&, natb&) { return true; }
inline void init(natb, natb, natb) {}
inline void ack() {}
inline void prepare(paddr, bool) { celab_not_emulated("bm::prepare"); }
inline void start() { celab_not_emulated("bm::start"); }
}
#endif
