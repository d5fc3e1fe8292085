// Your own test, run as the scenario "own". lab.h can
// stall the card, fail allocations and more.
#include <lab.h>

char greeting[] = "hello";

void main()
{
	bool queued = send(0x0a000001, greeting, 5);
	printf("send returned %d\n", queued);
	terminate_p();
}
