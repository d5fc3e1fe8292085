// Your own test, run as the scenario "own". The messages of
// the course's test arrive; lab.h can stall the card and more.
#include <lab.h>

char buffer[100];

void main()
{
	natq len = sizeof(buffer);
	if (receive(0, buffer, len))
		printf("%lu bytes on port 0: %.*s\n", len, (int)len, buffer);
	terminate_p();
}
