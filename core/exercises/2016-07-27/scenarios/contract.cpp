// The scenarios that are about the list. index.ts says how many bytes the device holds at each command.
#include "reading.h"

const natl MAX_SIZE = 10 * DIM_PAGINA;
const bool QUANTI_BY_REFERENCE = true;

void call_primitive(natl id, char* buffer, natl* quanti)
{
	cedmaread(id, *quanti, buffer);
}

void short_read(natl id, char* pages, natl variant)
{
	read_fresh(id, pages, variant % 2 ? 30 + variant : DIM_PAGINA + 20 + variant);
}

static void bad_caller(natq number)
{
	counter count = { number == 3 ? MAX_SIZE : 200, 0 };
	char* const buffers[] = { LAB_SYSTEM_MEMORY, area + 24, area, reinterpret_cast<char*>(-DIM_PAGINA) };
	call_primitive(0, buffers[number], number == 2 ? reinterpret_cast<natl*>(LAB_SYSTEM_MEMORY) : &count.quanti);
	printf("bad caller %lu survived\n", number);
	terminate_p();
}

const natl EXAM_SIZE = 6000;

static void exam_reader(natq number)
{
	char* buffer = area + 2 * number * DIM_PAGINA;
	memset(buffer, '.', EXAM_SIZE);
	for (natl i = 0; i < 2; i++) {
		counter count = { EXAM_SIZE, 0 };
		if (!cedmaread(0, count.quanti, buffer))
			printf("reader %lu lost some data\n", number);
		post(number, buffer, count.quanti, 100);
	}
	printf("reader %lu is done\n", number);
	terminate_p();
}

extern "C" void scenario_exam()
{
	for (natl number = 0; number < 4; number++)
		lab_spawn(bad_caller, number, HIGH);
	open_mailbox(4);
	lab_spawn(exam_reader, 0, LOW);
	lab_spawn(exam_reader, 1, MIDDLE);
}

extern "C" void scenario_one_read()
{
	run_in_child([] {
		counter count = { 3 * DIM_PAGINA, 0 };
		bool complete = cedmaread(0, count.quanti, area);
		printf("cedmaread returned %d, with %u bytes\n", complete, count.quanti);
	});
}

// Each size meets a device that holds one byte less, just as many, and one more.
extern "C" void scenario_sizes()
{
	static const natl sizes[] = { 1, 100, DIM_PAGINA - 1, DIM_PAGINA, DIM_PAGINA + 1, 2 * DIM_PAGINA, MAX_SIZE - 1, MAX_SIZE };
	for (natl size : sizes) {
		for (natl i = 0; i < 3; i++)
			read_in_child(0, area + i * DIM_PAGINA, size);
	}
}

// Long and short lists in turn, so that each finds the flags that the one before has left.
extern "C" void scenario_old_flags()
{
	static const natl pages[] = { 10, 2, 4, 1, 3, 3, 10, 1 };
	natl turn = 0;
	for (natl count : pages)
		read_in_child(0, area + turn++ % 2 * 11 * DIM_PAGINA, count * DIM_PAGINA - 7);
}

extern "C" void scenario_bad_arguments()
{
	static const natl offsets[] = { 1, 256, 2048, DIM_PAGINA - 1 };
	for (natl offset : offsets)
		odd_then_good(0, area + offset, 100);
	static const natl sizes[] = { 0, MAX_SIZE + 1, MAX_SIZE + DIM_PAGINA, 0x10000 + 100 };
	for (natl size : sizes)
		odd_then_good(0, area, size);
}
