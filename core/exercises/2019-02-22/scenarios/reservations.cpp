#include "with-waitnet.h"

const natl HOLDERS = 3;

// A process that reserves a message, and copies it when it is told to.
static struct {
	natl go;
	// Ticks to sleep after that, so that the search can let it in at any moment.
	natl ticks;
	char buffer[64];
} holders[HOLDERS];

static void holder(natq index)
{
	waitnet();
	sem_wait(holders[index].go);
	if (holders[index].ticks > 0)
		delay(holders[index].ticks);
	receive(holders[index].buffer, sizeof(holders[index].buffer));
	terminate_p();
}

static void reserve(natl index, natl priority = LOW)
{
	holders[index].go = sem_ini(0);
	run_child(holder, index, priority);
}

static void copy_now(natl index)
{
	sem_signal(holders[index].go);
	lab_settle();
}

static void unannounced(natq)
{
	read_without_waiting(any_buffer);
	terminate_p();
}

extern "C" void scenario_every_order()
{
	static const natl orders[][3] = { { 2, 1, 0 }, { 1, 0, 2 }, { 1, 2, 0 }, { 0, 2, 1 }, { 2, 0, 1 }, { 0, 1, 2 } };
	for (const auto& order : orders) {
		for (natl index = 0; index < 3; index++)
			reserve(index);
		lab_stall(true);
		for (natl index : order)
			copy_now(index);
		// The ring is empty, so this reader waits: the card must have had every slot back.
		run_child(reader, 2);
		lab_stall(false);
		lab_settle();
	}
	read_the_rest_slowly();
}

extern "C" void scenario_no_reservation()
{
	auto twice = [](natq) {
		waitnet();
		waitnet();
		receive(any_buffer, ROOM);
		unannounced(0);
	};
	lab_stall(true);
	run_child(unannounced, 0);
	lab_stall(false);
	lab_settle();
	run_child(unannounced, 0);
	reserve(0);
	run_child(unannounced, 0);
	// Its slot, though copied, stays in the ring behind the first one.
	run_child(twice, 0);
	copy_now(0);
	run_child(twice, 0);
	read_the_rest_slowly();
}

extern "C" void scenario_slow_holder()
{
	for (natl lap = 0; lap < 2; lap++) {
		reserve(0);
		run_child(reader, 2);
		// Every slot is taken, so this one waits, and must not keep the first from copying.
		reserve(1);
		copy_now(0);
		copy_now(1);
	}
	read_the_rest_slowly();
}

static void quitter(natq go)
{
	waitnet();
	sem_wait(go);
	terminate_p();
}

// The older message's reader ends without it, and then the newer one is copied.
extern "C" void scenario_dead_reader()
{
	natl go = sem_ini(0);
	run_child(quitter, go);
	reserve(0);
	sem_signal(go);
	lab_settle();
	copy_now(0);
	read_the_rest_slowly();
}

static void race_to_copy(natl first_priority, natl second_priority)
{
	run_child(reader, 2);
	run_child(unannounced, 0);
	reserve(0, first_priority);
	reserve(1, second_priority);
	reserve(2, MIDDLE);
	holders[0].ticks = first_priority == HIGH;
	holders[1].ticks = second_priority == HIGH;
	holders[2].ticks = 2;
	for (natl index = 0; index < 3; index++)
		sem_signal(holders[index].go);
	explore_then_read_on();
}

extern "C" void scenario_newer_overtakes()
{
	race_to_copy(LOW, HIGH);
}

extern "C" void scenario_older_overtakes()
{
	race_to_copy(HIGH, LOW);
}

// In the course's test two readers take turns at a coordinator's word: each turn is a waitnet or a receive.
static natl turn[2], turn_taken, next_message = 1;
static bool turns_are_over;

static bool await_turn(natl who)
{
	sem_wait(turn[who]);
	sem_signal(turn_taken);
	return !turns_are_over;
}

static void exam_reader(natq who)
{
	natl wrong = 0;
	while (await_turn(who)) {
		natl index = next_message++;
		natq size = waitnet();
		await_turn(who);
		wrong += !copies_rightly(index, size, 500);
	}
	printf("wrong messages for reader %lu: %u\n", who, wrong);
	terminate_p();
}

static void coordinator(natq)
{
	static const natl turns[] = { 0, 0, 1, 0, 0, 1, 1, 0, 1, 0 };
	for (natl who : turns) {
		sem_wait(turn_taken);
		sem_signal(turn[who]);
	}
	for (natl who = 0; who < 2; who++) {
		sem_wait(turn_taken);
		turns_are_over = true;
		sem_signal(turn[who]);
	}
	terminate_p();
}

static void asks_twice(natq)
{
	natq size = waitnet();
	if (waitnet() != size)
		printf("waitnet changed its answer\n");
	copies_rightly(0, size, 500);
	terminate_p();
}

extern "C" void scenario_exam()
{
	turn[0] = sem_ini(0);
	turn[1] = sem_ini(0);
	turn_taken = sem_ini(1);
	spawn_bad_caller(read_into_bad_buffer, LAB_SYSTEM_MEMORY, 49);
	spawn_bad_caller(read_without_waiting, any_buffer, 48);
	spawn_bad_caller(read_without_waiting, reinterpret_cast<char*>(-4L), 46);
	lab_spawn(asks_twice, 0, 45);
	lab_spawn(exam_reader, 0, 20);
	lab_spawn(exam_reader, 1, 22);
	lab_spawn(coordinator, 0, 10);
}
