#include "with-waitnet.h"

static void exam_reader(natq)
{
	natl wrong = 0;
	for (natl index = 0, count = message_count(); index < count; index++)
		wrong += !copies_rightly(index, waitnet(), 2048);
	printf("wrong messages: %u\n", wrong);
	terminate_p();
}

extern "C" void scenario_exam()
{
	spawn_bad_caller(read_into_bad_buffer, LAB_SYSTEM_MEMORY, 49);
	spawn_bad_caller(read_without_waiting, reinterpret_cast<char*>(-4L), 46);
	lab_spawn(exam_reader, 0, LOW);
}

// Asks for the size of the message, and leaves the copying to others.
static void onlooker(natq ticks)
{
	if (ticks > 0)
		delay(ticks);
	waitnet();
	terminate_p();
}

static void copier(natq)
{
	receive(any_buffer, ROOM);
	terminate_p();
}

extern "C" void scenario_repeated_waitnet()
{
	// Two wait together, while a message of three slots comes in piece by piece.
	lab_stall(true);
	run_child(onlooker, 0, LOW);
	run_child(onlooker, 0, HIGH);
	for (natl slot = 0; slot < 3; slot++) {
		lab_card_step(1);
		lab_settle();
	}
	// The answer stays the same with no other message in the ring, and then with the ring full.
	for (natl round = 0; round < 4; round++) {
		run_child(onlooker, 0);
		run_child(onlooker, 0);
		lab_stall(false);
		lab_settle();
		run_child(copier, 0);
	}
	read_the_rest_slowly();
}

extern "C" void scenario_onlooker_races()
{
	lab_stall(true);
	lab_card_step(7);
	run_child(reader, 1);
	lab_spawn(reader, 2, LOW);
	lab_spawn(onlooker, 1, HIGH);
	explore_then_read_on();
}

extern "C" void scenario_two_onlookers()
{
	lab_stall(true);
	lab_card_step(7);
	run_child(reader, 1);
	lab_spawn(onlooker, 0, LOW);
	lab_spawn(onlooker, 1, HIGH);
	explore_then_read_on();
}

extern "C" void scenario_overtaken_onlooker()
{
	lab_stall(true);
	lab_card_step(7);
	run_child(reader, 1);
	lab_spawn(onlooker, 0, LOW);
	lab_spawn(late_reader, 1, HIGH);
	explore_then_read_on();
}
