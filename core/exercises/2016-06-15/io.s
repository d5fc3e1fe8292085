#include <sysio.h>

	.text

// Called once at start-up.
	.global fill_io_gates
fill_io_gates:
// ( SOLUZIONE 2016-06-15

//   SOLUZIONE 2016-06-15 )
	ret

// The stub that the gate leads to.
// ( SOLUZIONE 2016-06-15

//   SOLUZIONE 2016-06-15 )
