// What the kernel offers to the I/O module alone: system calls for io.cpp, macros for io.s.
#pragma once
#include <costanti.h>
#include <libce.h>

#ifdef __ASSEMBLER__

// Opens a gate of the given type to user level.
.macro fill_io_gate type routine
	movq $\type, %rdi
	leaq \routine(%rip), %rsi
	movq $LIV_UTENTE, %rdx
	call fill_gate
.endm

// Aborts a user-level caller unless the operand points into its own memory.
.macro cavallo_di_troia pointer
	pushq \pointer
	call celab_check_pointer
	addq $8, %rsp
.endm

// Aborts a user-level caller unless all of base .. base + length is its own memory.
.macro cavallo_di_troia2 base length
	pushq \base
	pushq \length
	call celab_check_range
	addq $16, %rsp
.endm

// The same, for a number of 512-byte sectors.
.macro cavallo_di_troia3 base sectors
	pushq \base
	pushq \sectors
	shlq $9, (%rsp)
	call celab_check_range
	addq $16, %rsp
.endm

#else
#include <sys.h>

#define MIN_EXT_PRIO 1024
#define MAX_EXT_PRIO 1278
#define INTR_TIPO_CE 0x70

extern "C" void abort_p();
extern "C" void wfi();
extern "C" void io_panic();
extern "C" natl activate_pe(void body(natq), natq argument, natl priority, natl level, natb irq);
natl activate_pe(void body(int), int argument, natl priority, natl level, natb irq);
natl activate_pe(void body(natl), natl argument, natl priority, natl level, natb irq);
natl activate_pe(void body(), natq argument, natl priority, natl level, natb irq);
extern "C" bool access(const void* start, natq size, bool writeable, bool shared = true);
void panic(const char* reason);
void fpanic(const char* format, ...);

// In v5 a physical address is a pointer, later a number. Code that needs the pointer is compiled with CELAB_V5.
#ifdef CELAB_V5
typedef addr physical_address;
#else
typedef paddr physical_address;
#endif
extern "C" physical_address trasforma(void* address);
physical_address trasforma(const volatile void* address) asm("celab_trasforma");
#endif
