// For the exams whose primitives are waitnet and receive(buf, len). One source file of each includes it.
#pragma once
#include "receiving.h"

const natq HEADER = 8;

void read_message(natl&, char* buffer, natq& len)
{
	natq size = waitnet();
	receive(buffer, len);
	len = size;
}

void read_into_bad_buffer(char* buffer)
{
	receive(buffer, waitnet());
}

static void read_without_waiting(char* buffer)
{
	receive(buffer, 8);
}

// Only the last byte of its buffer is unmapped.
static void overhanging_reader(natq)
{
	natq size = waitnet();
	receive(lab_shared_end() - size + 1, size);
	terminate_p();
}

extern "C" void scenario_bad_pointers()
{
	try_bad_pointers(read_into_bad_buffer);
	if (lab_checks_pages(false))
		run_child(overhanging_reader, 0);
	read_the_rest();
}

// As the course's tests do it: at most `room` bytes of payload, with a guard behind them.
static bool copies_rightly(natl index, natq size, natq room)
{
	char* buffer = new char[HEADER + room + 1];
	buffer[HEADER + room] = '#';
	receive(buffer, min(size, HEADER + room));
	bool right = buffer[HEADER + room] == '#' && size >= HEADER && is_message(index, buffer + HEADER, size - HEADER, room);
	delete[] buffer;
	if (!right)
		printf("message %u is wrong\n", index + 1);
	return right;
}
