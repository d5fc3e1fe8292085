// Where the I/O module begins.
#include <sysio.h>

extern "C" void fill_io_gates();
extern "C" bool init_driver();
void start_runtime();

extern "C" void _start(natq ready)
{
	start_runtime();
	fill_io_gates();
	if (!init_driver())
		abort_p();
	sem_signal(ready);
	terminate_p();
}

typedef void (*body_t)(natq);

natl activate_pe(void body(int), int argument, natl priority, natl level, natb irq)
{
	return activate_pe(reinterpret_cast<body_t>(body), argument, priority, level, irq);
}

natl activate_pe(void body(natl), natl argument, natl priority, natl level, natb irq)
{
	return activate_pe(reinterpret_cast<body_t>(body), argument, priority, level, irq);
}

natl activate_pe(void body(), natq argument, natl priority, natl level, natb irq)
{
	return activate_pe(reinterpret_cast<body_t>(body), argument, priority, level, irq);
}

physical_address trasforma(const volatile void* address)
{
	return trasforma(const_cast<void*>(address));
}

// Where a v5 stub jumps when it finds a bad parameter.
extern "C" void violazione()
{
	flog(LOG_WARN, "bad parameter");
	abort_p();
}

void panic(const char* reason)
{
	flog(LOG_ERR, "%s", reason);
	io_panic();
}

void fpanic(const char* format, ...)
{
	char reason[256];
	va_list arguments;
	va_start(arguments, format);
	vsnprintf(reason, sizeof(reason), format, arguments);
	va_end(arguments);
	panic(reason);
}
