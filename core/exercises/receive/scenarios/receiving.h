// What the scenarios of the receive exams share. They only make the calls: the model judges the results.
#pragma once
#include <lab.h>

const natl LOW = 20, MIDDLE = 30, HIGH = 40;
const natl USUAL_PORT = 3;
// Room for any message.
const natq ROOM = 7424;

// Each exam defines these three.
// How many bytes of header a caller gets in front of the payload.
extern const natq HEADER;
// Gets one message, with whatever calls that takes.
void read_message(natl& src, char* buffer, natq& len);
// Makes a call, or a pair of calls, that must be refused because of its buffer.
void read_into_bad_buffer(char* buffer);

// Shared memory for a call that runs alone.
extern natl any_src;
extern natq any_len;
extern char any_buffer[ROOM];

// Reads into memory that no other call in progress is using.
void read_fresh(natq size = ROOM);
// A process that reads that many messages. The late one first sleeps for a tick, so the search can let it in at any moment.
void reader(natq count);
void late_reader(natq count);
// Runs a process, which may be aborted or left waiting, until nothing moves.
void run_child(void body(natq), natq argument, natl priority = LOW);
// Calls the function, in a process of its own, on system, null, wrapping, unmapped and read-only memory. A good caller follows each.
void try_bad_pointers(void call(char*));
// Reads up to the last message. The slow way lets one slot arrive at a time, and only when the reader waits for it.
void read_the_rest();
void read_the_rest_slowly();
// Lets the search loose on the processes just started, and then reads on: a count that a race has spoilt shows only later.
void explore_then_read_on();

// For the course's test: whether a reader got the payload of that message of the traffic, as far as its buffer goes.
bool is_message(natl index, const char* payload, natq length, natq size);
natl message_count();
lab_header header_of(natl index);
// Starts a process that passes the pointer, and complains if it survives.
void spawn_bad_caller(void call(char*), char* pointer, natl priority);
