#include <sysio.h>

	.text

// Called once at start-up.
	.global fill_io_gates
fill_io_gates:
// ( SOLUZIONE 2018-06-13
	fill_io_gate IO_TIPO_SEND a_send
//   SOLUZIONE 2018-06-13 )
	ret

// The stub that the gate leads to.
// ( SOLUZIONE 2018-06-13
a_send:
	call c_send
	iretq
//   SOLUZIONE 2018-06-13 )
