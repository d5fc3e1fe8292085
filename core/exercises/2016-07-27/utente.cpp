// Your own test, run as the scenario "own". Device 0
// holds 6000, 50, 8129 and 4095 letters in turn.
#include <lab.h>

alignas(DIM_PAGINA) char buffer[6000];

void main()
{
	for (int i = 0; i < 3; i++) {
		natl quanti = sizeof(buffer);
		bool complete = cedmaread(0, quanti, buffer);
		printf("%u bytes, %s\n", quanti, complete ? "none lost" : "some lost");
	}
	terminate_p();
}
