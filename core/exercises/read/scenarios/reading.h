// What the scenarios of the reading exams share. They only make the calls: the model judges the results.
#pragma once
#include <lab.h>

const natl LOW = 20, MIDDLE = 30, HIGH = 40;

// Each exam defines these three.
// Calls the primitive. If it takes quanti by value, nothing is written there.
void call_primitive(natl id, char* buffer, natl* quanti);
// A short read that still takes the device more than one step, somewhere in the three pages at `pages`.
void short_read(natl id, char* pages, natl variant);
extern const bool QUANTI_BY_REFERENCE;

// A size, with a harmless word after it.
struct counter {
	natl quanti;
	natl next;
};

// Shared memory, on a page boundary.
const natl AREA_PAGES = 40;
extern char area[AREA_PAGES * DIM_PAGINA];

// Wipes the buffer, so that old bytes cannot pass for new ones, and reads into it.
void read_fresh(natl id, char* buffer, natl size);
// These run in a process of their own, which may be aborted, and wait until nothing moves.
void run_in_child(void body());
void read_in_child(natl id, char* buffer, natl size);
// A read that must be refused or may be, then a good one, which finds out what the first left behind.
void odd_then_good(natl id, char* buffer, natl size);

// For the course's tests: a mailbox for one line, between the readers and a process that prints.
void open_mailbox(natl lines);
void post(natl reader, const char* buffer, natl count, natl stride);
