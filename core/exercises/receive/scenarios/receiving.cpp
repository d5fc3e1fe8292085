#include "receiving.h"

const natl READERS = 4;
// More slots than any scenario's traffic takes.
const natl MAX_SLOTS = 2000;

static struct {
	natl taken;
	natl src;
	natq len;
	char buffer[ROOM];
} desks[READERS];
static bool got_last;

natl any_src;
natq any_len;
char any_buffer[ROOM];

void read_fresh(natq size)
{
	auto* desk = desks;
	while (__atomic_exchange_n(&desk->taken, 1, __ATOMIC_RELAXED)) {
		// So many readers are stuck that one more would show nothing new.
		if (++desk == desks + READERS)
			terminate_p();
	}
	desk->len = size;
	read_message(desk->src, desk->buffer, desk->len);
	if (desk->buffer[HEADER] == '$')
		got_last = true;
	desk->taken = 0;
}

void reader(natq count)
{
	for (; count > 0 && !got_last; count--)
		read_fresh();
	terminate_p();
}

void late_reader(natq count)
{
	delay(1);
	reader(count);
}

void run_child(void body(natq), natq argument, natl priority)
{
	lab_spawn(body, argument, priority);
	lab_settle();
}

void read_the_rest()
{
	lab_stall(false);
	run_child(reader, MAX_SLOTS);
}

void read_the_rest_slowly()
{
	lab_stall(true);
	run_child(reader, MAX_SLOTS);
	for (natl slot = 0; slot < MAX_SLOTS && !got_last; slot++) {
		lab_card_step(1);
		lab_settle();
	}
	lab_stall(false);
}

void explore_then_read_on()
{
	lab_stall(false);
	lab_explore(true);
	lab_settle();
	lab_explore(false);
	read_the_rest();
}

static void (*bad_call)(char*);

static void bad_child(natq pointer)
{
	bad_call(reinterpret_cast<char*>(pointer));
	terminate_p();
}

static void bad_then_good(const void* pointer)
{
	run_child(bad_child, reinterpret_cast<natq>(pointer));
	run_child(reader, 1);
}

void try_bad_pointers(void call(char*))
{
	static const natq constant[8] = { 64 };
	bad_call = call;
	lab_settle();
	bad_then_good(LAB_SYSTEM_MEMORY);
	bad_then_good(nullptr);
	// The I/O module's own code.
	bad_then_good(reinterpret_cast<char*>(0x10000000000));
	// It runs past the top of the address space.
	bad_then_good(reinterpret_cast<char*>(-2L));
	if (!lab_checks_pages(false))
		return;
	bad_then_good(lab_shared_end() + 16 * DIM_PAGINA);
	// Only its first bytes are mapped.
	bad_then_good(lab_shared_end() - 2);
	if (lab_checks_pages(true))
		bad_then_good(constant);
}

bool is_message(natl index, const char* payload, natq length, natq size)
{
	char sent[ROOM];
	lab_header header;
	return lab_message(index, &header, sent) == static_cast<long>(length) && memcmp(payload, sent, min(length, size)) == 0;
}

natl message_count()
{
	char ignored[ROOM];
	lab_header header;
	natl count = 0;
	while (lab_message(count, &header, ignored) >= 0)
		count++;
	return count;
}

lab_header header_of(natl index)
{
	char ignored[ROOM];
	lab_header header;
	lab_message(index, &header, ignored);
	return header;
}

static struct {
	void (*call)(char*);
	char* pointer;
} bad_callers[8];

static void bad_caller(natq index)
{
	bad_callers[index].call(bad_callers[index].pointer);
	printf("bad caller %lu survived\n", index + 1);
	terminate_p();
}

void spawn_bad_caller(void call(char*), char* pointer, natl priority)
{
	static natl count;
	bad_callers[count] = { call, pointer };
	lab_spawn(bad_caller, count++, priority);
}
