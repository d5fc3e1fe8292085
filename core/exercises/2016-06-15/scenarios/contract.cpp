// The scenarios that are about pages.
#include "reading.h"

const bool QUANTI_BY_REFERENCE = false;

void call_primitive(natl id, char* buffer, natl* quanti)
{
	cedmaread(id, buffer, *quanti);
}

void short_read(natl id, char* pages, natl variant)
{
	read_fresh(id, pages + DIM_PAGINA - 2 - variant % 3, 7 + variant % 4);
}

const natl EXAM_SIZE = 6000;

static void exam_reader(natq number)
{
	char* buffer = area + 96 + number * EXAM_SIZE;
	read_fresh(0, buffer, EXAM_SIZE);
	post(number, buffer, EXAM_SIZE - 100, 100);
	printf("reader %lu is done\n", number);
	terminate_p();
}

extern "C" void scenario_exam()
{
	open_mailbox(2);
	lab_spawn(exam_reader, 0, LOW);
	lab_spawn(exam_reader, 1, MIDDLE);
}

struct placement {
	natl offset, size;
};

template <natq COUNT> static void read_each(const placement (&placements)[COUNT])
{
	for (const placement& place : placements)
		read_in_child(0, area + place.offset, place.size);
}

extern "C" void scenario_one_page()
{
	read_in_child(0, area + 100, 20);
	printf("got %.20s\n", area + 100);
}

extern "C" void scenario_three_pages()
{
	read_in_child(0, area + 3000, 6000);
}

extern "C" void scenario_page_edges()
{
	read_each({
		{ 0, 1 }, { 0, 4095 }, { 0, 4096 }, { 0, 4097 }, { 0, 8192 }, { 1, 4095 }, { 1, 4096 }, { 4095, 1 }, { 4095, 2 },
		{ 4095, 4097 }, { 4095, 4098 }, { 2048, 2048 }, { 2048, 4096 }, { 3000, 2000 }, { 7, 3 * 4096 },
	});
	// It ends where mapped memory does.
	read_in_child(0, lab_shared_end() - 5000, 5000);
}

extern "C" void scenario_nothing()
{
	read_each({ { 0, 0 }, { 10, 5 }, { 100, 0 }, { 4095, 0 }, { 4090, 12 } });
}

extern "C" void scenario_long_reads()
{
	read_each({ { 0, 65536 }, { 0, 65536 + 4096 }, { 4000, 65536 + 200 }, { 1, 2 * 65536 + 5 } });
}
