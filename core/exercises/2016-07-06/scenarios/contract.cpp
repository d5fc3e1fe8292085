// The scenarios that are about bytes. Device 0 gives a-z, 0-9 and A-Y, over and over, unless a scenario says otherwise.
#include "reading.h"

const char NEVER = '#';
const bool QUANTI_BY_REFERENCE = true;

void call_primitive(natl id, char* buffer, natl* quanti)
{
	ceread(id, buffer, *quanti, NEVER);
}

static natl read_until(natl id, char* buffer, natl size, char stop)
{
	counter count = { size, 0 };
	memset(buffer, '.', size);
	ceread(id, buffer, count.quanti, stop);
	return count.quanti;
}

// Each variant has a stop of its own, which comes early in a run, so a reader that gets another's stop ends wrongly.
void short_read(natl id, char* pages, natl variant)
{
	read_until(id, pages + DIM_PAGINA - 1, 2 + variant % 2, "ibfd"[variant % 4]);
}

const natl EXAM_SIZE = 16;
static struct {
	char bytes[EXAM_SIZE];
	natl guard;
} exam_buffers[2] = { { {}, 0x600dbeef }, { {}, 0x600df00d } };

static void exam_reader(natq number)
{
	char* buffer = exam_buffers[number].bytes;
	post(number, buffer, read_until(0, buffer, EXAM_SIZE, 'H' + number), 1);
	printf("reader %lu is done\n", number);
	terminate_p();
}

extern "C" void scenario_exam()
{
	open_mailbox(2);
	lab_spawn(exam_reader, 0, LOW);
	lab_spawn(exam_reader, 1, MIDDLE);
	lab_settle();
	printf("after the buffers: %x %x\n", exam_buffers[0].guard, exam_buffers[1].guard);
}

extern "C" void scenario_one_read()
{
	run_in_child([] {
		natl count = read_until(0, area, 10, 'e');
		printf("%u bytes: %.*s\n", count, min(count, 10u), area);
	});
}

extern "C" void scenario_stops()
{
	run_in_child([] {
		read_until(0, area, 8, 'c');
		// At once, at the last byte that fits, and just too late.
		read_until(0, area, 8, 'd');
		read_until(0, area, 3, 'g');
		read_until(0, area, 3, 'k');
		read_until(0, area, 1, 'k');
		// The stop of the call before means nothing to this one.
		read_until(0, area, 2, 'o');
		read_until(0, area, 6, 'q');
		// Limits that do not fit in 8 or in 16 bits.
		read_until(0, area, 0x102, 'v');
		read_until(0, area, 0x10002, '0');
		read_until(0, area, 0x10000, '4');
	});
}

extern "C" void scenario_sizes()
{
	static const natl sizes[] = { 1, 2, 16, 0, 3, 0, 1 };
	for (natl size : sizes)
		read_in_child(0, area + 100, size);
	read_in_child(0, area + DIM_PAGINA - 3, 7);
	// The last bytes before unmapped memory.
	read_in_child(0, lab_shared_end() - 4, 4);
}

extern "C" void scenario_long_read()
{
	read_in_child(0, area, 300);
	read_in_child(0, area, 2);
}

// Here device 0 gives a, 0, b, 0xff, c, newline, d, 0, e, 0xe8, f.
extern "C" void scenario_any_byte()
{
	run_in_child([] {
		read_until(0, area, 9, '\n');
		read_until(0, area, 9, '\0');
		read_until(0, area, 5, '\xe8');
		read_until(0, area, 12, NEVER);
	});
}
