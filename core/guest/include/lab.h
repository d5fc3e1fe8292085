// How a user program arranges the conditions of a test. None of this exists in the course's kernel.
#pragma once
#include <all.h>

// While it is stalled, the device works only when lab_card_step says so.
extern "C" void lab_stall(bool stalled);
// The device does up to that many pieces of work, all before the next instruction and so before any interrupt.
extern "C" void lab_card_step(natl count);
// While they are held, interrupts wait as if a more urgent one were being served.
extern "C" void lab_hold_interrupts(bool held);
// Allocation number `first` from now fails in the I/O heap, and then every `period`-th. 0 is never.
extern "C" void lab_fail_allocation(natl first, natl period = 0, bool aligned_only = false);
// Returns when nothing else can happen: the device is done or stalled, and every other process has ended or is blocked.
extern "C" void lab_settle();
// The schedule search places its preemptions only while this is on.
extern "C" void lab_explore(bool on);
extern "C" natq lab_io_heap_free();
// Looks at a register of the first device, with no effect on it.
extern "C" natl lab_register(natl offset);

struct lab_header {
	natl src, dst, port;
};
// Copies out one message of the scenario's traffic, and returns its length; -1 if there is no such message.
extern "C" long lab_message(natl index, lab_header* header, char* payload);
// Whether this driver has any means of refusing an unmapped, or a read-only, page. The v5 macros have none.
extern "C" bool lab_checks_pages(bool writeable);
// The first unmapped address after the user module's data and heap.
extern "C" char* lab_shared_end();

// Starts a user process.
natl lab_spawn(void body(natq), natq argument, natl priority);
// Bytes that depend on the seed and on their position, so that no two messages look alike.
void lab_fill(char* buffer, natq size, natq seed);

// The first mapped address of the user module.
#define LAB_SHARED_START (reinterpret_cast<char*>(0xffff800000000000))
// The kernel's own memory, which no user process may touch.
#define LAB_SYSTEM_MEMORY (reinterpret_cast<char*>(0x200000))
