#include "sending.h"

const natl FRAGMENT = 48;
const natl LONGEST = RING_CAPACITY * FRAGMENT;

static char text[6000];

// The course's own folder fails one allocation in eight, so a caller that wants its message queued tries again.
static void send_surely(natl length)
{
	for (natl attempt = 0; attempt < 3 && !send_fresh(length); attempt++)
		continue;
}

static void low_sender(natq length)
{
	send_surely(length);
	terminate_p();
}

static void high_sender(natq length)
{
	delay(1);
	send_surely(length);
	terminate_p();
}

static void greedy_caller(natq)
{
	send(0x0a000001, text, sizeof(text));
	printf("a caller with too long a message survived\n");
	terminate_p();
}

static void send_from_child_surely(natl length)
{
	lab_spawn(low_sender, length, LOW);
	lab_settle();
}

extern "C" void scenario_exam()
{
	lab_fail_allocation(8, 8, true);
	lab_spawn(bad_caller, 0, HIGH);
	lab_spawn(greedy_caller, 0, MIDDLE);
	lab_spawn(exam_sender, true, LOW);
}

extern "C" void scenario_lengths()
{
	static const natl lengths[] = { 1, FRAGMENT - 1, FRAGMENT, FRAGMENT + 1, 0, 2 * FRAGMENT, 200, 257, LONGEST - 1, LONGEST };
	for (natl length : lengths)
		send_from_child_surely(length);
	// A payload is bytes, not a string.
	for (natl i = 0; i < 256; i++)
		text[i] = i * 37;
	send_from_child(text, 256);
}

extern "C" void scenario_too_long()
{
	static const natl lengths[] = { LONGEST + 1, LONGEST + FRAGMENT, sizeof(text), 0x10005, 0xfffffff8, 0xffffffff };
	for (natl length : lengths) {
		send_from_child(text, length);
		send_from_child_surely(10);
	}
}

extern "C" void scenario_stalled_card()
{
	for (natl first = 1; first < RING_CAPACITY; first += 2) {
		lab_stall(true);
		send_from_child_surely(first * FRAGMENT);
		send_from_child_surely((RING_CAPACITY - first) * FRAGMENT);
		lab_stall(false);
		lab_settle();
	}
}

// The earlier interrupts leave tokens behind, and room comes one slot at a time.
extern "C" void scenario_wait_for_room()
{
	for (natl needed = 2; needed <= RING_CAPACITY; needed += 2) {
		send_from_child_surely(3 * FRAGMENT);
		lab_stall(true);
		send_from_child_surely(6 * FRAGMENT);
		send_from_child_surely(needed * FRAGMENT - 5);
		for (natl sent = 0; sent < 6; sent++) {
			lab_card_step(1);
			lab_settle();
		}
		lab_stall(false);
		lab_settle();
	}
}

extern "C" void scenario_two_waiters()
{
	for (natl batch = 1; batch <= RING_CAPACITY; batch += 3) {
		lab_stall(true);
		send_from_child_surely(LONGEST);
		send_from_child_surely(3 * FRAGMENT);
		send_from_child_surely(2 * FRAGMENT);
		lab_card_step(batch);
		lab_settle();
		lab_stall(false);
		lab_settle();
	}
}

// The card frees slots, but the driver has not heard of it when the next call comes.
extern "C" void scenario_late_interrupt()
{
	lab_stall(true);
	send_from_child_surely(LONGEST);
	lab_hold_interrupts(true);
	lab_card_step(4);
	send_from_child_surely(3 * FRAGMENT);
	lab_hold_interrupts(false);
	lab_stall(false);
	lab_settle();
}

extern "C" void scenario_allocation_failure()
{
	for (natl failing = 1; failing <= RING_CAPACITY + 1; failing++) {
		lab_fail_allocation(failing);
		send_from_child(text, LONGEST);
		lab_fail_allocation(0);
		send_from_child_surely(FRAGMENT + failing);
	}
	lab_fail_allocation(1, 1);
	send_from_child(text, 5);
}

extern "C" void scenario_page_ends()
{
	for (natl lap = 0; lap < 3; lap++)
		send_from_child_surely(LONGEST - lap);
}

extern "C" void scenario_bad_pointers()
{
	send_bad_pointers(100);
}

// A count that a race has spoilt shows only when the ring is filled again.
static void explore_then_refill()
{
	lab_explore(true);
	lab_settle();
	lab_explore(false);
	lab_stall(true);
	send_from_child_surely(LONGEST);
	lab_stall(false);
	lab_settle();
}

extern "C" void scenario_card_races()
{
	send_surely(5 * FRAGMENT);
	lab_spawn(low_sender, 2 * FRAGMENT + 1, LOW);
	explore_then_refill();
}

extern "C" void scenario_two_senders()
{
	lab_fail_allocation(2);
	send_from_child(text, 2 * FRAGMENT);
	lab_fail_allocation(0);
	lab_spawn(low_sender, FRAGMENT + 1, LOW);
	lab_spawn(high_sender, FRAGMENT + 2, HIGH);
	explore_then_refill();
}

extern "C" void scenario_last_slots()
{
	send_surely(5 * FRAGMENT);
	lab_spawn(low_sender, FRAGMENT + 1, LOW);
	lab_spawn(high_sender, FRAGMENT + 2, HIGH);
	explore_then_refill();
}
