#include "with-source.h"

const natq MAX_PAYLOAD = 4084;

static void exam_reader(natq)
{
	char buffer[MAX_PAYLOAD];
	natl wrong = 0;
	for (natl index = 0, count = message_count(); index < count; index++) {
		natl src;
		natq len = MAX_PAYLOAD;
		if (!receive(src, buffer, len) || src != header_of(index).src || !is_message(index, buffer, len, MAX_PAYLOAD))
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
