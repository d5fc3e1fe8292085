// The scenarios of the schedule search, and those with several readers.
#include "receiving.h"

static void bad_reader(natq)
{
	read_into_bad_buffer(LAB_SYSTEM_MEMORY);
	terminate_p();
}

// The races take place where the indices wrap, and after a refusal: a signal too many there shows only when two readers meet.
static void read_six()
{
	lab_stall(true);
	lab_card_step(2);
	run_child(bad_reader, 0);
	auto short_reader = [](natq) {
		read_fresh(1);
		terminate_p();
	};
	run_child(short_reader, 0);
	run_child(reader, 5);
	for (natl slot = 2; slot < 6; slot++) {
		lab_card_step(1);
		lab_settle();
	}
}

extern "C" void scenario_card_races()
{
	read_six();
	lab_spawn(reader, 3, LOW);
	explore_then_read_on();
}

extern "C" void scenario_full_ring_races()
{
	read_six();
	lab_card_step(8);
	lab_spawn(reader, 2, LOW);
	explore_then_read_on();
}

extern "C" void scenario_waiting_readers()
{
	static const natl priorities[] = { LOW, HIGH, MIDDLE };
	lab_stall(true);
	for (natl priority : priorities)
		run_child(reader, 3, priority);
	for (natl burst = 0; burst < 6; burst++) {
		lab_card_step(1 + burst % 3);
		lab_settle();
	}
	lab_stall(false);
	lab_settle();
	read_the_rest();
}

extern "C" void scenario_two_readers()
{
	read_six();
	lab_card_step(8);
	lab_spawn(reader, 2, LOW);
	lab_spawn(late_reader, 1, HIGH);
	explore_then_read_on();
}

extern "C" void scenario_three_readers()
{
	auto last_reader = [](natq) {
		delay(1);
		late_reader(1);
	};
	read_six();
	lab_card_step(1);
	lab_spawn(reader, 1, LOW);
	lab_spawn(late_reader, 1, MIDDLE);
	lab_spawn(last_reader, 0, HIGH);
	explore_then_read_on();
}
