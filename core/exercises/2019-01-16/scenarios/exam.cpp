#include "with-source.h"

const natq BUFFER_SIZE = 2048;

static void exam_reader(natq)
{
	static char buffer[BUFFER_SIZE + 1];
	natl wrong = 0;
	for (natl index = 0, count = message_count(); index < count; index++) {
		natl src = 0;
		natq len = BUFFER_SIZE;
		buffer[BUFFER_SIZE] = '#';
		bool fits = receive(src, buffer, len);
		bool intact = src == header_of(index).src && is_message(index, buffer, len, BUFFER_SIZE);
		if (!intact || fits != (len <= BUFFER_SIZE) || buffer[BUFFER_SIZE] != '#')
			wrong++;
	}
	printf("wrong messages: %u\n", wrong);
	terminate_p();
}

extern "C" void scenario_exam()
{
	spawn_bad_callers();
	lab_spawn(exam_reader, 0, LOW);
}
