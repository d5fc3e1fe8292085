// What C++ cannot say: port instructions and string instructions.
	.text

.macro routine name
	.global \name
	.type \name, @function
\name:
.endm

routine inputb
	movl %edi, %edx
	xorl %eax, %eax
	inb %dx, %al
	ret

routine inputw
	movl %edi, %edx
	xorl %eax, %eax
	inw %dx, %ax
	ret

routine inputl
	movl %edi, %edx
	inl %dx, %eax
	ret

routine outputb
	movl %edi, %eax
	movl %esi, %edx
	outb %al, %dx
	ret

routine outputw
	movl %edi, %eax
	movl %esi, %edx
	outw %ax, %dx
	ret

routine outputl
	movl %edi, %eax
	movl %esi, %edx
	outl %eax, %dx
	ret

// The course declares these two with C++ linkage, while the compiler calls them by their C names.
routine _Z6memcpyPvPKvm
routine memcpy
	movq %rdi, %rax
	movq %rdx, %rcx
	rep movsb
	ret

routine _Z6memsetPvim
routine memset
	movq %rdi, %r8
	movl %esi, %eax
	movq %rdx, %rcx
	rep stosb
	movq %r8, %rax
	ret

routine memmove
	jmp _Z7memmovePvPKvm

routine __cxa_pure_virtual
	ud2
