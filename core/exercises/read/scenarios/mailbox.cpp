// The course's tests pass what they read to a less urgent process, which prints it.
#include "reading.h"

static natl full, empty;
static struct letter {
	natl reader;
	char text[80];
} mailbox;

static void printer(natq lines)
{
	for (natq line = 0; line < lines; line++) {
		sem_wait(full);
		letter taken = mailbox;
		sem_signal(empty);
		printf("reader %u got %s\n", taken.reader, taken.text);
	}
	terminate_p();
}

void open_mailbox(natl lines)
{
	full = sem_ini(0);
	empty = sem_ini(1);
	lab_spawn(printer, lines, LOW - 1);
}

void post(natl reader, const char* buffer, natl count, natl stride)
{
	sem_wait(empty);
	natl length = 0;
	for (natl offset = 0; offset < count && length < sizeof(mailbox.text) - 1; offset += stride)
		mailbox.text[length++] = buffer[offset];
	mailbox.text[length] = '\0';
	mailbox.reader = reader;
	sem_signal(full);
}
