// libce as the exams of 2016 to 2019 see it. Their I/O module drives the keyboard, video and disk by itself.
#pragma once
#include "../before-v8.h"

typedef void* addr;
typedef void* str;
typedef const void* cstr;

void inputb(ioaddr port, natb& value);
void inputw(ioaddr port, natw& value);
void inputl(ioaddr port, natl& value);

extern "C" void sem_wait(natl semaphore);
extern "C" void sem_signal(natl semaphore);
extern "C" void delay(natl ticks);

inline size_t allinea(size_t value, size_t alignment) { return (value + alignment - 1) / alignment * alignment; }
