#include "reading.h"

alignas(DIM_PAGINA) char area[AREA_PAGES * DIM_PAGINA];

void read_fresh(natl id, char* buffer, natl size)
{
	counter count = { size, 0 };
	memset(buffer, '.', size);
	call_primitive(id, buffer, &count.quanti);
}

static void child(natq body)
{
	reinterpret_cast<void (*)()>(body)();
	terminate_p();
}

void run_in_child(void body())
{
	lab_spawn(child, reinterpret_cast<natq>(body), LOW);
	lab_settle();
}

static struct {
	natl id;
	char* buffer;
	natl size;
	natl* quanti;
} order;

void read_in_child(natl id, char* buffer, natl size)
{
	order = { id, buffer, size, nullptr };
	run_in_child([] { read_fresh(order.id, order.buffer, order.size); });
}

static void good_read()
{
	run_in_child([] { short_read(0, area + 12 * DIM_PAGINA, 0); });
}

void odd_then_good(natl id, char* buffer, natl size)
{
	order = { id, buffer, size, nullptr };
	run_in_child([] {
		counter count = { order.size, 0 };
		call_primitive(order.id, order.buffer, &count.quanti);
	});
	good_read();
}

static void odd_counter_then_good(const void* quanti)
{
	order.quanti = static_cast<natl*>(const_cast<void*>(quanti));
	run_in_child([] { call_primitive(0, area, order.quanti); });
	good_read();
}

extern "C" void scenario_bad_ids()
{
	static const natl ids[] = { 2, 15, 16, 256, 0x10000, 0x80000000, 0xffffffff };
	for (natl id : ids)
		odd_then_good(id, area, 8);
}

alignas(DIM_PAGINA) static const natl constants[4] = { 8 };

static void bad_buffers()
{
	odd_then_good(0, LAB_SYSTEM_MEMORY, 16);
	odd_then_good(0, nullptr, 16);
	// The I/O module's own code.
	odd_then_good(0, reinterpret_cast<char*>(0x10000000000), 16);
	// It runs past the top of the address space.
	odd_then_good(0, reinterpret_cast<char*>(-DIM_PAGINA), 2 * DIM_PAGINA);
	if (!lab_checks_pages(false))
		return;
	odd_then_good(0, lab_shared_end() + 16 * DIM_PAGINA, 16);
	// Only its last byte is unmapped.
	odd_then_good(0, lab_shared_end() - DIM_PAGINA, DIM_PAGINA + 1);
	odd_then_good(0, area, 0xffffffff);
	if (lab_checks_pages(true))
		odd_then_good(0, (char*)constants, 8);
}

static void bad_counters()
{
	odd_counter_then_good(LAB_SYSTEM_MEMORY);
	odd_counter_then_good(nullptr);
	odd_counter_then_good(reinterpret_cast<char*>(-2L));
	if (!lab_checks_pages(false))
		return;
	odd_counter_then_good(lab_shared_end() + 16 * DIM_PAGINA);
	odd_counter_then_good(lab_shared_end() - 2);
	if (lab_checks_pages(true))
		odd_counter_then_good(constants);
}

extern "C" void scenario_bad_pointers()
{
	bad_buffers();
	if (QUANTI_BY_REFERENCE)
		bad_counters();
}

static counter shared_count;

extern "C" void scenario_caller_buffers()
{
	run_in_child([] {
		char local[4 * DIM_PAGINA];
		short_read(0, allinea_ptr<char>(local, DIM_PAGINA), 1);
	});
	good_read();
	// The last page before unmapped memory.
	read_in_child(0, lab_shared_end() - DIM_PAGINA, 20);
	if (!QUANTI_BY_REFERENCE)
		return;
	run_in_child([] {
		shared_count = { 5, 0 };
		call_primitive(0, area, &shared_count.quanti);
	});
	// quanti has 4 bytes, whatever comes after it.
	run_in_child([] {
		counter count = { 6, 0xffffffff };
		call_primitive(0, area, &count.quanti);
	});
}

// Every reader has pages of its own. One that sleeps first is one that a timer tick can let in at any moment.
static struct {
	natl id, reads, ticks;
} plans[4];

static void reader(natq number)
{
	if (plans[number].ticks)
		delay(plans[number].ticks);
	for (natl i = 0; i < plans[number].reads; i++)
		short_read(plans[number].id, area + 3 * number * DIM_PAGINA, number + i);
	terminate_p();
}

static void start_reader(natl number, natl id, natl reads, natl ticks)
{
	plans[number] = { id, reads, ticks };
	lab_spawn(reader, number, LOW + 10 * number);
}

// The readers come one at a time, the least urgent first, while the devices stand still.
static void queue_readers(natl second_device)
{
	lab_stall(true);
	for (natl number = 0; number < 4; number++) {
		start_reader(number, number % 2 ? second_device : 0, 2, 0);
		lab_settle();
	}
	lab_stall(false);
	lab_settle();
}

extern "C" void scenario_two_devices()
{
	for (natl turn = 0; turn < 4; turn++)
		read_in_child(1 - turn % 2, area, 5 + turn);
	queue_readers(1);
}

extern "C" void scenario_waiting_readers()
{
	queue_readers(0);
	// A reader that is half-way through when a more urgent one comes.
	lab_stall(true);
	for (natl number = 0; number < 3; number++) {
		start_reader(number, 0, 1, 0);
		lab_settle();
		lab_card_step(1);
		lab_settle();
	}
	lab_stall(false);
	lab_settle();
}

// A signal too many, on a way out that reads nothing, does no harm until two readers meet.
static void take_short_cuts()
{
	odd_then_good(0, area, 0);
	odd_then_good(0, LAB_SYSTEM_MEMORY, 8);
}

// What a race has spoilt may show only in the next call.
static void explore()
{
	lab_explore(true);
	lab_settle();
	lab_explore(false);
	good_read();
}

extern "C" void scenario_device_races()
{
	start_reader(0, 0, 2, 0);
	explore();
}

extern "C" void scenario_two_readers()
{
	take_short_cuts();
	start_reader(0, 0, 1, 0);
	start_reader(1, 0, 1, 1);
	explore();
}

extern "C" void scenario_three_readers()
{
	for (natl number = 0; number < 3; number++)
		start_reader(number, 0, 1, number);
	explore();
}

extern "C" void scenario_device_pairs()
{
	start_reader(0, 0, 1, 0);
	start_reader(1, 1, 1, 1);
	explore();
}
