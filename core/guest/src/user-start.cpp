// Where a user program begins, and its library.
#include <lab.h>

extern "C" void celab_console(const char* text, natq length);
void start_runtime();

// The kernel passes the scenario's function, or main.
extern "C" void _start(void entry())
{
	start_runtime();
	entry();
	terminate_p();
}

void writeconsole(const char* text, natq length)
{
	celab_console(text, length);
}

int printf(const char* format, ...)
{
	char line[1024];
	va_list arguments;
	va_start(arguments, format);
	int length = vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	writeconsole(line, min<size_t>(length, sizeof(line) - 1));
	return length;
}

void pause() {}

natl getpid()
{
	return getmeminfo().pid;
}

natl lab_spawn(void body(natq), natq argument, natl priority)
{
	return activate_p(body, argument, priority, LIV_UTENTE);
}

// A pattern of prime length, repeated by doubling, costs a few instructions and still shows any shift or swap.
void lab_fill(char* buffer, natq size, natq seed)
{
	static const char pattern[] = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXY"
				      "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXY";
	const natq period = 61;
	natq done = size < period ? size : period;
	memcpy(buffer, pattern + seed * 7 % period, done);
	for (; done < size; done *= 2)
		memcpy(buffer + done, buffer, min(done, size - done));
}
