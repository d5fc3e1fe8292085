// The scenarios of the schedule search. A sleeping sender is one that a timer tick can let in at any moment.
#include "sending.h"

static void low_sender(natq count)
{
	send_many(count, 3);
	terminate_p();
}

static void middle_sender(natq count)
{
	delay(1);
	send_many(count, 4);
	terminate_p();
}

static void high_sender(natq ticks)
{
	delay(ticks);
	send_fresh(6);
	terminate_p();
}

// A signal too many, on a way out that fails, does no harm until two senders meet.
static void take_failing_paths()
{
	static char too_long[1001];
	send(0x0a000001, too_long, sizeof(too_long));
	lab_fail_allocation(1);
	send_fresh(2);
	lab_fail_allocation(0);
	lab_stall(true);
	send_many(RING_CAPACITY + 1, 2);
	lab_stall(false);
	lab_settle();
}

// A count that a race has spoilt shows only when the ring is filled again.
static void explore_then_refill()
{
	lab_explore(true);
	lab_settle();
	lab_explore(false);
	lab_stall(false);
	lab_settle();
	lab_stall(true);
	send_many(RING_CAPACITY + 1, 1);
	lab_stall(false);
	lab_settle();
}

extern "C" void scenario_card_races()
{
	take_failing_paths();
	send_many(2, 2);
	lab_spawn(low_sender, 2, LOW);
	explore_then_refill();
}

extern "C" void scenario_full_ring_races()
{
	send_many(RING_CAPACITY, 2);
	lab_spawn(low_sender, 2, LOW);
	explore_then_refill();
}

extern "C" void scenario_two_senders()
{
	take_failing_paths();
	lab_spawn(low_sender, 2, LOW);
	lab_spawn(high_sender, 1, HIGH);
	explore_then_refill();
}

extern "C" void scenario_three_senders()
{
	lab_spawn(low_sender, 1, LOW);
	lab_spawn(middle_sender, 1, MIDDLE);
	lab_spawn(high_sender, 2, HIGH);
	explore_then_refill();
}

extern "C" void scenario_last_slot()
{
	take_failing_paths();
	lab_stall(true);
	send_many(RING_CAPACITY - 1, 2);
	lab_spawn(low_sender, 1, LOW);
	lab_spawn(middle_sender, 1, MIDDLE);
	lab_spawn(high_sender, 2, HIGH);
	explore_then_refill();
}
