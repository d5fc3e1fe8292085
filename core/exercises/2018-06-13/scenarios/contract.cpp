// The scenarios that have one caller at a time.
#include "sending.h"

const natl MAX_PAYLOAD = 1000;

static char text[4 * MAX_PAYLOAD];

extern "C" void scenario_exam()
{
	lab_spawn(bad_caller, 0, MIDDLE);
	lab_spawn(exam_sender, false, LOW);
}

extern "C" void scenario_lengths()
{
	static const natl lengths[] = { 1, 0, 2, 255, 256, 257, MAX_PAYLOAD - 13, MAX_PAYLOAD - 12, MAX_PAYLOAD - 1, MAX_PAYLOAD };
	for (natl length : lengths) {
		send_fresh(length);
		lab_settle();
	}
	// A payload is bytes, not a string.
	for (natl i = 0; i < 256; i++)
		text[i] = i * 37;
	send(0xffffffff, text, 256);
	send(0, text, 3);
	lab_settle();
}

extern "C" void scenario_too_long()
{
	static const natl lengths[] = { MAX_PAYLOAD + 1, MAX_PAYLOAD + 12, MAX_PAYLOAD + 13, sizeof(text), 0x10005, 0x80000000, 0xfffffff8, 0xffffffff };
	lab_fill(text, sizeof(text), 1);
	for (natl length : lengths) {
		send_from_child(text, length);
		send_fresh(10);
		lab_settle();
	}
}

extern "C" void scenario_wrap_around()
{
	for (natl i = 0; i < 19; i++) {
		send_fresh(8 + i);
		lab_settle();
	}
}

extern "C" void scenario_batches()
{
	lab_stall(true);
	static const natl batches[] = { 2, 3, 7, 1, 5, 7, 4 };
	for (natl batch : batches) {
		send_many(batch, 10);
		lab_card_step(batch);
		lab_settle();
	}
	// Part of the ring is sent while the rest still waits.
	send_many(6, 10);
	lab_card_step(2);
	lab_card_step(3);
	lab_stall(false);
	lab_settle();
}

extern "C" void scenario_ring_full()
{
	for (natl lap = 0; lap < 4; lap++) {
		lab_stall(true);
		send_many(RING_CAPACITY + 2, 6);
		lab_card_step(lap + 1);
		lab_settle();
		send_many(lap + 2, 9);
		lab_stall(false);
		lab_settle();
	}
}

// Long enough for a byte to wrap, and for whatever each call or interrupt uses up to run out.
extern "C" void scenario_long_run()
{
	lab_stall(true);
	send_many(RING_CAPACITY, 1);
	for (natl round = 0; round < 270; round++) {
		lab_card_step(1);
		for (natl call = 0; call < 4; call++)
			send(round, "x", 1);
	}
	lab_stall(false);
	lab_settle();
}

extern "C" void scenario_stalled_card()
{
	lab_stall(true);
	send_many(3, 20);
	lab_stall(false);
	lab_settle();
}

// The card frees slots, but the driver has not heard of it when the next calls come.
extern "C" void scenario_late_interrupt()
{
	lab_stall(true);
	for (natl sent = 1; sent < RING_CAPACITY; sent += 2) {
		send_many(RING_CAPACITY, 6);
		lab_hold_interrupts(true);
		lab_card_step(sent);
		send_many(sent, 9);
		lab_hold_interrupts(false);
		lab_card_step(RING_CAPACITY);
		lab_settle();
	}
	lab_stall(false);
}

extern "C" void scenario_allocation_failure()
{
	for (natl failing = 1; failing <= 9; failing++) {
		lab_stall(true);
		lab_fail_allocation(failing);
		send_many(RING_CAPACITY + 2, 5);
		lab_fail_allocation(0);
		lab_stall(false);
		lab_settle();
	}
	// No memory at all, for as long as the call lasts.
	lab_fail_allocation(1, 1);
	send_fresh(5);
	lab_fail_allocation(0);
	send_fresh(5);
	lab_settle();
}

extern "C" void scenario_page_ends()
{
	static const natl lengths[] = { 40, 999, 5, 120, 250, 500, 520, 17, 700, 999, 64, 999, 999, 999, 999, 999, 999, 999, 999 };
	natl queued = 0;
	for (natl length : lengths) {
		send_fresh(length);
		if (++queued % 5 == 0)
			lab_settle();
	}
	// The caller's own buffer crosses a page too.
	char* straddling = lab_shared_end() - DIM_PAGINA - 100;
	lab_fill(straddling, 300, 3);
	send(0x0a000001, straddling, 300);
	lab_settle();
}

extern "C" void scenario_bad_pointers()
{
	send_bad_pointers(16);
}
