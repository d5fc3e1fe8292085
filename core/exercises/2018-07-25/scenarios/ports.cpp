#include "receiving.h"

const natq HEADER = 0;
const natq MAX_PAYLOAD = 4080;
const natl MAX_PORTS = 16;

void read_message(natl&, char* buffer, natq& len)
{
	receive(USUAL_PORT, buffer, len);
}

void read_into_bad_buffer(char* buffer)
{
	any_len = DIM_PAGINA;
	receive(USUAL_PORT, buffer, any_len);
}

static void read_into_bad_len(char* pointer)
{
	receive(USUAL_PORT, any_buffer, *reinterpret_cast<natq*>(pointer));
}

static void exam_reader(natq port)
{
	char buffer[MAX_PAYLOAD];
	natl wrong = 0;
	for (natl index = 0, count = message_count(); index < count; index++) {
		natq len = MAX_PAYLOAD;
		if (header_of(index).port == port && !(receive(port, buffer, len) && is_message(index, buffer, len, MAX_PAYLOAD)))
			wrong++;
	}
	printf("wrong messages on port %lu: %u\n", port, wrong);
	terminate_p();
}

extern "C" void scenario_exam()
{
	spawn_bad_caller(read_into_bad_buffer, reinterpret_cast<char*>(-4L), 50);
	spawn_bad_caller(read_into_bad_buffer, LAB_SYSTEM_MEMORY, 49);
	spawn_bad_caller(read_into_bad_len, LAB_SYSTEM_MEMORY, 48);
	spawn_bad_caller(read_into_bad_len, reinterpret_cast<char*>(-4L), 47);
	static const natl ports[] = { 0, 1, 10, 8 };
	natl priority = 35;
	for (natl port : ports)
		lab_spawn(exam_reader, port, priority--);
}

// Cut to 32 bits, its length would fit the two bytes that are mapped.
static void boastful_reader(natq)
{
	any_len = (1UL << 32) + 2;
	receive(USUAL_PORT, lab_shared_end() - 2, any_len);
	terminate_p();
}

extern "C" void scenario_bad_pointers()
{
	try_bad_pointers(read_into_bad_buffer);
	try_bad_pointers(read_into_bad_len);
	// The cavallo_di_troia macros, which know no read-only page, take no such length either.
	if (lab_checks_pages(true))
		run_child(boastful_reader, 0);
	read_the_rest();
}

// Reads all that the traffic has for a port; once, if there is no such port.
static void port_reader(natq port)
{
	char* buffer = new char[MAX_PAYLOAD];
	natq* len = new natq;
	natl calls = port >= MAX_PORTS;
	for (natl index = 0, count = message_count(); port < MAX_PORTS && index < count; index++)
		calls += header_of(index).port == port;
	for (; calls > 0; calls--) {
		*len = MAX_PAYLOAD;
		receive(port, buffer, *len);
	}
	terminate_p();
}

// The messages of the low ports pile up, over several laps of the ring, while those of the high ones are read.
extern "C" void scenario_all_ports()
{
	for (natl port = MAX_PORTS; port-- > 0;)
		run_child(port_reader, port);
}

extern "C" void scenario_bad_ports()
{
	lab_stall(true);
	run_child(port_reader, MAX_PORTS);
	run_child(port_reader, 0xffffffff);
	lab_card_step(3);
	read_the_rest_slowly();
}

// A driver may panic here, which ends the run, so each allocation has a scenario of its own.
static void fail_allocation(natl failing)
{
	lab_stall(true);
	lab_fail_allocation(failing);
	lab_card_step(1);
	lab_settle();
	lab_fail_allocation(0);
	read_the_rest_slowly();
}

extern "C" void scenario_first_allocation_fails()
{
	fail_allocation(1);
}

extern "C" void scenario_second_allocation_fails()
{
	fail_allocation(2);
}
