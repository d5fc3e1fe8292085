#include "sending.h"

const natl BUFFER_SIZE = 2048;
const natl BUFFERS = 4;

// A sender can be preempted by another, so each call in progress has a buffer of its own.
static char buffers[BUFFERS][BUFFER_SIZE];
static natl buffer_taken[BUFFERS];
static natl serial;

bool send_fresh(natl length)
{
	natl index = 0;
	while (__atomic_exchange_n(&buffer_taken[index], 1, __ATOMIC_RELAXED)) {
		// So many senders are stuck that one more would show nothing new.
		if (++index == BUFFERS)
			terminate_p();
	}
	natl number = __atomic_add_fetch(&serial, 1, __ATOMIC_RELAXED);
	lab_fill(buffers[index], length, number);
	bool sent = send(0x0a000000 + number, buffers[index], length);
	memset(buffers[index], '#', length);
	buffer_taken[index] = 0;
	return sent;
}

void send_many(natl count, natl length)
{
	for (natl i = 0; i < count; i++)
		send_fresh(length + i % 3);
}

static const char* child_buffer;

static void caller(natq length)
{
	send(0x0b000001, child_buffer, length);
	terminate_p();
}

void send_from_child(const char* buffer, natl length)
{
	child_buffer = buffer;
	lab_spawn(caller, length, LOW);
	lab_settle();
}

static void stack_caller(natq length)
{
	char local[BUFFER_SIZE];
	lab_fill(local, length, 9);
	send(0x0b000002, local, length);
	memset(local, '#', length);
	terminate_p();
}

static void send_from_stack(natl length)
{
	lab_spawn(stack_caller, length, LOW);
	lab_settle();
}

static void bad_then_good(const char* buffer, natl length)
{
	send_from_child(buffer, length);
	send_fresh(12);
	lab_settle();
}

void send_bad_pointers(natl length)
{
	bad_then_good(LAB_SYSTEM_MEMORY, length);
	bad_then_good(nullptr, length);
	// The I/O module's own code.
	bad_then_good(reinterpret_cast<char*>(0x10000000000), length);
	// It runs past the top of the address space.
	bad_then_good(reinterpret_cast<char*>(-8L), length);
	if (!lab_checks_pages(false))
		return;
	bad_then_good(lab_shared_end() + 16 * DIM_PAGINA, length);
	// Only its first bytes are mapped.
	bad_then_good(lab_shared_end() - 4, length);
	// All but its last byte, and all but its first.
	bad_then_good(lab_shared_end() - length + 1, length);
	bad_then_good(LAB_SHARED_START - 1, length);
}

void bad_caller(natq)
{
	send(0x0a000001, LAB_SYSTEM_MEMORY, 10);
	printf("a bad caller survived\n");
	terminate_p();
}

void exam_sender(natq retries)
{
	const natl ERRORS_REGISTER = 12;
	natq heap_before = lab_io_heap_free();
	lab_header header;
	long length;
	for (natl i = 0; (length = lab_message(i, &header, buffers[0])) >= 0; i++) {
		while (!send(header.dst, buffers[0], length) && retries)
			continue;
	}
	lab_settle();
	printf("wrong or missing packets: %u\n", lab_register(ERRORS_REGISTER));
	printf("bytes not freed: %ld\n", heap_before - lab_io_heap_free());
	terminate_p();
}

extern "C" void scenario_one_message()
{
	memcpy(buffers[0], "hello", 5);
	printf("send returned %d\n", send(0x0a000001, buffers[0], 5));
	lab_settle();
}

extern "C" void scenario_caller_buffers()
{
	send_from_child("a constant, in a page that cannot be written", 44);
	send_from_stack(100);
	// The last bytes before unmapped memory: reading any further would fault.
	char* last = lab_shared_end() - 10;
	lab_fill(last, 10, 2);
	send_from_child(last, 10);
}
