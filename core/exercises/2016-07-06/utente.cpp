// Your own test, run as the scenario "own". Device 0
// gives the letters from A to Z, over and over.
#include <lab.h>

char line[16];

void main()
{
	natl quanti = sizeof(line);
	ceread(0, line, quanti, 'F');
	printf("%u bytes: %.*s\n", quanti, quanti, line);
	terminate_p();
}
