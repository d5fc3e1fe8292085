// Your own test, run as the scenario "own". Device 0
// gives the letters from A to Z, over and over.
#include <lab.h>

char buffer[10000];

void main()
{
	cedmaread(0, buffer, sizeof(buffer));
	printf("it starts with %.8s and ends with %.8s\n", buffer, buffer + sizeof(buffer) - 8);
	terminate_p();
}
