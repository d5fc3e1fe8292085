#include <sysio.h>

	.text

// Called once at start-up.
	.global fill_io_gates
fill_io_gates:
	fill_io_gate IO_TIPO_SEND a_send
	ret

// The stub that the gate leads to.
// ( SOLUZIONE 2018-09-19
a_send:
	xorl %eax, %eax
	iretq
//   SOLUZIONE 2018-09-19 )
