// Your own test, run as the scenario "own". The messages of
// the course's test arrive; lab.h can stall the card and more.
#include <lab.h>

char buffer[100];

void main()
{
	natl src;
	natq len = sizeof(buffer);
	if (receive(src, buffer, len))
		printf("%lu bytes from %x: %.*s\n", len, src, (int)len, buffer);
	terminate_p();
}
