#include <sysio.h>

	.text

// Called once at start-up.
	.global fill_io_gates
fill_io_gates:
	fill_io_gate IO_TIPO_RECEIVE a_receive
	ret

a_receive:
	pushq %rdi
	pushq %rsi
	pushq %rdx
	call check_receive
	popq %rdx
	popq %rsi
	popq %rdi
	call c_receive
	iretq
