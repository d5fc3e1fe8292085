#include <sysio.h>

	.text

// Called once at start-up.
	.global fill_io_gates
fill_io_gates:
// ( SOLUZIONE 2018-06-13

//   SOLUZIONE 2018-06-13 )
	ret

// The stub that the gate leads to.
// ( SOLUZIONE 2018-06-13

//   SOLUZIONE 2018-06-13 )
