// What the scenarios of the send exams share. They only make the calls: the model judges the results.
#pragma once
#include <lab.h>

const natl RING_CAPACITY = 7;
const natl LOW = 20, MIDDLE = 30, HIGH = 40;

// Sends a message that no other call has sent, from a buffer that is overwritten as soon as send returns.
bool send_fresh(natl length);
void send_many(natl count, natl length);
// Calls send from a process of its own, which may be aborted, and waits until nothing moves.
void send_from_child(const char* buffer, natl length);
// System, null, wrapping and unmapped pointers, each followed by a good caller.
void send_bad_pointers(natl length);

// The processes of the course's test. The sender sends the scenario's traffic, trying again after a false if asked to.
void bad_caller(natq);
void exam_sender(natq retries);
