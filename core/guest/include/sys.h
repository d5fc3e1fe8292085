// The system calls that any process may use.
#pragma once
#include <libce.h>

struct meminfo {
	natl heap_libero;
	natl num_frame_liberi;
	natl pid;
};

extern "C" natl activate_p(void body(natq), natq argument, natl priority, natl level);
natl activate_p(void body(int), int argument, natl priority, natl level);
extern "C" void terminate_p();
extern "C" natl sem_ini(int tokens);
extern "C" void sem_wait(natl semaphore);
extern "C" void sem_signal(natl semaphore);
extern "C" void delay(natl ticks);
extern "C" void do_log(log_sev severity, const char* text, natl length);
extern "C" meminfo getmeminfo();
extern "C" natl get_pid();
extern "C" bool alive(natl process);
