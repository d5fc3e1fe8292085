#include <sysio.h>

	.text

// Called once at start-up.
	.global fill_io_gates
fill_io_gates:
	fill_io_gate IO_TIPO_WAITNET a_waitnet
// ( SOLUZIONE 2019-02-22

//   SOLUZIONE 2019-02-22 )
	ret

a_waitnet:
	call c_waitnet
	iretq

// The stub of receive.
// ( SOLUZIONE 2019-02-22

//   SOLUZIONE 2019-02-22 )
