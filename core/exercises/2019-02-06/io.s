#include <sysio.h>

	.text

// Called once at start-up.
	.global fill_io_gates
fill_io_gates:
	fill_io_gate IO_TIPO_WAITNET a_waitnet
	fill_io_gate IO_TIPO_RECEIVE a_receive
	ret

// The stubs that the gates lead to.
// ( SOLUZIONE 2019-02-06
a_waitnet:
	iretq

a_receive:
	iretq
//   SOLUZIONE 2019-02-06 )
