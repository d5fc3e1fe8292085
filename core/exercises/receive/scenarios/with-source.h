// For the exams whose primitive is receive(src, buf, len). One source file of each includes it.
#pragma once
#include "receiving.h"

const natq HEADER = 0;

void read_message(natl& src, char* buffer, natq& len)
{
	receive(src, buffer, len);
}

void read_into_bad_buffer(char* buffer)
{
	any_len = DIM_PAGINA;
	receive(any_src, buffer, any_len);
}

static void read_into_bad_src(char* pointer)
{
	any_len = DIM_PAGINA;
	receive(*reinterpret_cast<natl*>(pointer), any_buffer, any_len);
}

static void read_into_bad_len(char* pointer)
{
	receive(any_src, any_buffer, *reinterpret_cast<natq*>(pointer));
}

extern "C" void scenario_bad_pointers()
{
	try_bad_pointers(read_into_bad_buffer);
	try_bad_pointers(read_into_bad_src);
	try_bad_pointers(read_into_bad_len);
	read_the_rest();
}

static void spawn_bad_callers()
{
	spawn_bad_caller(read_into_bad_src, LAB_SYSTEM_MEMORY, 50);
	spawn_bad_caller(read_into_bad_buffer, LAB_SYSTEM_MEMORY, 49);
	spawn_bad_caller(read_into_bad_len, LAB_SYSTEM_MEMORY, 48);
	spawn_bad_caller(read_into_bad_len, reinterpret_cast<char*>(-4L), 47);
	spawn_bad_caller(read_into_bad_buffer, reinterpret_cast<char*>(-4L), 46);
}
