// The scenarios that have one reader at a time.
#include "receiving.h"

extern "C" void scenario_one_by_one()
{
	read_the_rest_slowly();
}

extern "C" void scenario_read_all()
{
	read_the_rest();
}

extern "C" void scenario_bursts()
{
	static const natl bursts[] = { 2, 3, 7, 1, 5, 7, 4 };
	lab_stall(true);
	run_child(reader, 100);
	for (natl burst : bursts) {
		lab_card_step(burst);
		lab_settle();
	}
	lab_stall(false);
	lab_settle();
}

extern "C" void scenario_ring_full()
{
	static const natl counts[] = { 1, 2, 7, 3, 8 };
	lab_settle();
	for (natl count : counts) {
		run_child(reader, count);
		lab_settle();
	}
	read_the_rest_slowly();
}

// The card fills slots, and the driver has not heard of it when the next call comes.
extern "C" void scenario_late_interrupt()
{
	lab_stall(true);
	for (natl round = 0; round < 4; round++) {
		lab_card_step(1);
		lab_hold_interrupts(true);
		lab_card_step(2);
		run_child(reader, 3);
		lab_hold_interrupts(false);
		lab_settle();
	}
	read_the_rest_slowly();
}

static void sized_reader(natq size)
{
	read_fresh(size);
	terminate_p();
}

// Whether a message that did not fit is kept or dropped, reading on to its follower gets past it.
static void read_past(natq size, natl follower)
{
	run_child(sized_reader, size);
	auto catch_up = [](natq index) {
		do {
			any_len = ROOM;
			read_message(any_src, any_buffer, any_len);
		} while (!is_message(index, any_buffer + HEADER, any_len - HEADER, ROOM));
		terminate_p();
	};
	run_child(catch_up, follower);
}

// The messages come in pairs. The first of each meets a buffer that is a byte short, exact, half, or all but empty.
extern "C" void scenario_short_buffers()
{
	char payload[ROOM];
	lab_header header;
	for (natl index = 0; index + 2 < message_count(); index += 2) {
		natq whole = HEADER + lab_message(index, &header, payload);
		const natq sizes[] = { whole - 1, whole, whole / 2, 1, 0 };
		read_past(sizes[index / 2 % 5], index + 1);
	}
	read_the_rest_slowly();
}

static void stack_reader(natq)
{
	natl src;
	char buffer[4200];
	natq len = sizeof(buffer);
	read_message(src, buffer, len);
	terminate_p();
}

static void edge_reader(natq before_end)
{
	any_len = before_end;
	read_message(any_src, lab_shared_end() - before_end, any_len);
	terminate_p();
}

extern "C" void scenario_caller_buffers()
{
	run_child(stack_reader, 0);
	// The message crosses into the next page, and the buffer ends with the last mapped byte.
	run_child(edge_reader, DIM_PAGINA + 50);
	run_child(edge_reader, DIM_PAGINA + 3);
	read_the_rest_slowly();
}
