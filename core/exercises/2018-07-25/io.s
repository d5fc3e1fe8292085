#include <sysio.h>

	.text

// Called once at start-up.
	.global fill_io_gates
fill_io_gates:
	fill_io_gate IO_TIPO_RECEIVE a_receive
	ret

// The stub that the gate leads to.
// ( SOLUZIONE 2018-07-25
a_receive:
	iretq
//   SOLUZIONE 2018-07-25 )
