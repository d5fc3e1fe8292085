// Your own test, run as the scenario "own". The messages of
// the course's test arrive; lab.h can stall the card and more.
#include <lab.h>

char buffer[100];

void main()
{
	natq len = waitnet();
	receive(buffer, sizeof(buffer));
	printf("%lu bytes, with the payload %s\n", len, buffer + 8);
	terminate_p();
}
